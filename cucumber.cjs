// So that each step definition is reported at its line in the TypeScript.
process.setSourceMapsEnabled(true);

// There are no paths here: cucumber would add them to those on the command line, and run every area.
const common = {
  loader: ['ts-node/esm'],
  import: ['step-definitions/**/*.ts'],
  format: ['progress'],
  parallel: 2,
  strict: true,
};

module.exports = {
  default: { ...common, tags: 'not @interop' },
  interop: { ...common, tags: '@interop' },
};
