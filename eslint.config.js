import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const tests = ['step-definitions/**', '**/*.test.ts', '**/*.test-d.ts'];

export default defineConfig(
  { ignores: ['**/dist', 'reports'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['*.cjs'], languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly' } } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: tests,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: [
          'tsconfig.json',
          'tsconfig.tools.json',
          'packages/*/tsconfig.json',
          'packages/*/page/tsconfig.json',
        ],
      },
    },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Tests need no annotations.
  { files: tests, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
