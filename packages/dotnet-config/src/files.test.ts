// Properties of both file providers. They are here because this is the package that can see both.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { dotnetConfigProvider } from '@keelson/dotnet-config';
import { confProvider, defineSettings, openSettingsSync, types } from '@keelson/settings';
import fc from 'fast-check';

fc.configureGlobal({ seed: 20121023, numRuns: 100 });

const root = mkdtempSync(join(tmpdir(), 'keelson-properties-'));
after(() => rmSync(root, { recursive: true }));

const formats = {
  'app.json': (folder) => confProvider({ cwd: folder }),
  'user.config': (folder) => dotnetConfigProvider({ userConfig: join(folder, 'user.config') }),
};

const awkward = fc.constantFrom(
  ...'<>&"\'\\/*,{}[] \t\r\n\0\x01\uFEFF\uFFFF',
  '😀',
  ']]>',
  '&amp;',
  'null',
  '__proto__',
);
const text = fc.oneof(fc.string({ unit: awkward }), fc.string({ unit: 'binary' }));
const ticks = fc.integer({ min: 0, max: 9_999_999 }).map((count) => String(count).padStart(7, '0'));
const day = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const plain = (arbitrary) => arbitrary.map((value) => JSON.parse(JSON.stringify(value)));

const samples = {
  string: [types.string(), '', text],
  int32: [types.int32(), 0, fc.integer()],
  int64: [types.int64(), 0n, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  double: [types.double(), 0, fc.double()],
  decimal: [
    types.decimal(),
    '0',
    fc
      .tuple(fc.bigInt(1n - 2n ** 96n, 2n ** 96n - 1n), fc.nat(28))
      .map(([units, scale]) => `${units}e-${scale}`),
  ],
  dateTime: [
    types.dateTime(),
    '2000-01-01',
    fc
      .tuple(day, fc.option(ticks), fc.constantFrom('', 'Z', '+05:30'))
      .map(([date, fraction, zone]) => `${date.toISOString().slice(0, 19)}.${fraction ?? 0}${zone}`),
  ],
  duration: [
    types.duration(),
    'PT0S',
    fc
      .tuple(fc.constantFrom('', '-'), fc.bigInt(0n, 922_337_203_684n), ticks)
      .map(([sign, seconds, fraction]) => `${sign}PT${seconds}.${fraction}S`),
  ],
  bytes: [types.nullable(types.bytes()), null, fc.option(fc.uint8Array())],
  flags: [types.enumeration({ a: 1, b: 2, all: 3 }, { flags: true, allowNumbers: true }), [], fc.nat(15)],
  nullable: [types.nullable(types.string()), 'a', fc.option(text)],
  strings: [types.array(types.nullable(types.string())), [], fc.array(fc.option(text))],
  doubles: [types.array(types.double()), [], fc.array(fc.double())],
  'nested.dictionary': [
    types.dictionary(types.array(types.string())),
    {},
    plain(fc.dictionary(text, fc.array(text))),
  ],
  'nested.record': [
    types.nullable(types.record({ a: types.string(), b: types.boolean() })),
    null,
    plain(fc.option(fc.record({ a: text, b: fc.boolean() }))),
  ],
};
const names = Object.keys(samples);
const definition = defineSettings(
  'app',
  Object.fromEntries(
    names.map((name) => [name, { scope: 'user', type: samples[name][0], default: samples[name][1] }]),
  ),
);
const assignment = fc.oneof(...names.map((name) => fc.tuple(fc.constant(name), samples[name][2])));

for (const [file, provider] of Object.entries(formats)) {
  const fresh = () => {
    const folder = mkdtempSync(join(root, 'case-'));
    return {
      path: join(folder, file),
      open: () => openSettingsSync(definition, { providers: [provider(folder)] }),
    };
  };
  const defaults = { ...fresh().open().values };

  test(`${file}: every value comes back exactly`, () => {
    const { open } = fresh();
    fc.assert(
      fc.property(fc.record(Object.fromEntries(names.map((name) => [name, samples[name][2]]))), (values) => {
        const settings = open();
        const assigned = { ...Object.assign(settings.values, values) };
        settings.saveSync();
        const reopened = open();
        assert.deepEqual(reopened.problems, []);
        assert.deepEqual({ ...reopened.values }, assigned);
      }),
    );
  });

  test(`${file}: two stores that assign, save, reload and reset follow a simple model`, () => {
    const step = fc.record({
      store: fc.nat(1),
      action: fc.constantFrom('assign', 'assign', 'save', 'reload', 'reset', 'resetAll'),
      assignment,
    });
    fc.assert(
      fc.property(fc.array(step, { minLength: 15, maxLength: 30 }), (steps) => {
        const { open } = fresh();
        let stored = {};
        const stores = [0, 1].map(() => ({ settings: open(), seen: {}, assigned: {} }));
        for (const {
          store: index,
          action,
          assignment: [name, value],
        } of steps) {
          const store = stores[index];
          const { settings } = store;
          const readsFile =
            action !== 'assign' && (action !== 'save' || Object.keys(store.assigned).length > 0);
          if (action === 'assign') {
            settings.values[name] = value;
            store.assigned[name] = samples[name][0].check(value).value;
          } else if (action === 'reset') {
            settings.resetSync(name);
            delete stored[name];
            delete store.assigned[name];
          } else {
            settings[action === 'resetAll' ? 'resetSync' : `${action}Sync`]();
            stored = action === 'resetAll' ? {} : { ...stored, ...(action === 'save' && store.assigned) };
            store.assigned = {};
          }
          if (readsFile) store.seen = { ...stored };
          assert.deepEqual({ ...settings.values }, { ...defaults, ...store.seen, ...store.assigned });
        }
        assert.deepEqual({ ...open().values }, { ...defaults, ...stored });
      }),
    );
  });

  test(`${file}: a file cut off at any byte is recovered`, () => {
    const { path, open } = fresh();
    const settings = open();
    const saved = {
      ...Object.assign(settings.values, {
        string: 'é<😀\n',
        double: -1e21,
        strings: ['a', null],
        nullable: null,
      }),
    };
    settings.saveSync();
    const bytes = readFileSync(path);
    for (let length = 0; length < bytes.toString('latin1').trimEnd().length; length++) {
      writeFileSync(path, bytes.subarray(0, length));
      const { values, problems } = open();
      assert.deepEqual(
        [{ ...values }, problems.map(({ code }) => code)],
        [saved, ['damaged-file']],
        `cut at ${length}`,
      );
    }
  });
}

test('app.json: a save keeps every comment and unknown key, whatever the layout', () => {
  const gap = fc.constantFrom('', ' ', '\n', '\r\n  ', '\t/* c, */', ' // c}\n');
  const member = fc.record({
    key: fc.constantFrom('int32', 'string', 'x', 'y'),
    gaps: fc.array(gap, { minLength: 4, maxLength: 4 }),
  });
  const layout = fc.tuple(
    fc.uniqueArray(member, { selector: ({ key }) => key }),
    fc.boolean(),
    gap,
    fc.subarray(['int32', 'string']),
    fc.subarray(['int32', 'double']),
  );
  const folder = mkdtempSync(join(root, 'case-'));
  const path = join(folder, 'app.json');
  const comments = (json) => json.match(/\/\* c, \*\/|\/\/ c\}\n/g) ?? [];
  fc.assert(
    fc.property(layout, ([members, hasTrailingComma, end, resets, saves]) => {
      const body = members.map(({ key, gaps: [a, b, c, d] }) => `${a}"${key}"${b}:${c}"1"${d}`).join(',');
      const before = `{${body}${hasTrailingComma && body ? ',' : ''}${end}}`;
      writeFileSync(path, before);
      const settings = openSettingsSync(definition, { providers: [confProvider({ cwd: folder })] });
      const expected = Object.fromEntries(
        members.filter(({ key }) => !resets.includes(key)).map(({ key }) => [key, '1']),
      );
      for (const name of resets) settings.resetSync(name);
      for (const name of saves) expected[name] = settings.values[name] = 2;
      settings.saveSync();

      const after = readFileSync(path, 'utf8');
      const bare = after.replace(/\/\* c, \*\/|\/\/ c\}\n/g, '');
      assert.deepEqual(JSON.parse(hasTrailingComma ? bare.replace(/,\s*\}\s*$/, '}') : bare), expected);
      const inside = members
        .filter(({ key }) => resets.includes(key))
        .flatMap(({ gaps }) => comments(gaps[1] + gaps[2]));
      assert.equal(comments(after).length, comments(before).length - inside.length);
    }),
    { numRuns: 400 },
  );
});
