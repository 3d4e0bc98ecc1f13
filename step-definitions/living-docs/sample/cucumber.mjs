export default {
  import: ['steps.mjs'],
  tags: 'not @bank',
  retry: 1,
  format: [['@keelson/living-docs', 'docs.html']],
  formatOptions: { livingDocs: { notRun: { '@bank': 'npm run test:bank' } } },
};
