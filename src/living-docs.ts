export * from '@keelson/living-docs';
export { default } from '@keelson/living-docs';
