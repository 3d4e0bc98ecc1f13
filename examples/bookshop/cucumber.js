export default {
  import: ['steps/*.js'],
  format: ['progress', [import.meta.resolve('keelson/living-docs'), 'reports/index.html']],
};
