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
  default: { ...common, tags: 'not @interop and not @load' },
  // `npm test` repeats these in other zones and locales. It loads only their steps, which is quicker.
  zones: {
    ...common,
    paths: ['features/trade-dates'],
    import: ['support', 'settings', 'command', 'trade-dates'].map((area) => `step-definitions/${area}/*.ts`),
    tags: 'not @interop and not @terminal',
    parallel: 0,
  },
  // The phrasebook's scenarios, tagged @csharp, run in both: their TypeScript always, and their C# only here.
  interop: { ...common, tags: '@interop or @load or @csharp', worldParameters: { hasDotnet: true } },
};
