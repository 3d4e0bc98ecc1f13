import assert from 'node:assert/strict';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { Given, Then, When } from '@cucumber/cucumber';
import iconv from 'iconv-lite';
import { evaluate } from '../support/code.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

const allFiles = () =>
  readdirSync('.', { recursive: true, encoding: 'utf8' }).filter((path) => lstatSync(path).isFile());
const textOf = (path: string) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** Encodings are named as in "UTF-16LE with a BOM". */
const encode = (text: string, encoding: string) =>
  iconv.encode(text, encoding.split(' ')[0], { addBOM: encoding.endsWith('with a BOM') });

Given('the file {string}:', function (this: KeelsonWorld, path: string, text: string) {
  this.write(path, `${text}\n`);
});

Given(/^the file "([^"]+)" holds `(.*)`$/, function (this: KeelsonWorld, path: string, text: string) {
  this.write(path, text);
});

Given('the file {string} is made by {value}', function (this: KeelsonWorld, path: string, content: string) {
  this.write(path, content);
});

Given(
  'the file {string}, saved as {}:',
  function (this: KeelsonWorld, path: string, encoding: string, text: string) {
    this.write(path, encode(text.replaceAll('\n', '\r\n'), encoding));
  },
);

Given('the file {string} has the permissions {word}', (path: string, mode: string) => chmodSync(path, mode));
Given('{string} is a symbolic link to {string}', (path: string, target: string) => symlinkSync(target, path));

When('the file {string} is deleted', (path: string) => rmSync(path));

When('an editor replaces {string} with:', function (this: KeelsonWorld, path: string, text: string) {
  this.write(`${path}~`, text);
  renameSync(`${path}~`, path);
});

When(
  'someone changes {string} to {string} in {string}',
  function (this: KeelsonWorld, from: string, to: string, path: string) {
    assertSays(textOf(path), from);
    this.write(path, readFileSync(path, 'utf8').replace(from, to));
  },
);

Then('the file {string} reads:', (path: string, text: string) => assert.equal(textOf(path).trimEnd(), text));

Then('the file {string}, still saved as {}, reads:', (path: string, encoding: string, text: string) => {
  assert.deepEqual(readFileSync(path), encode(text.replaceAll('\n', '\r\n'), encoding));
});

Then(/^the JSON in "([^"]+)" is (.+)$/, (path: string, code: string) =>
  assert.deepEqual(JSON.parse(textOf(path)), evaluate(code)),
);
Then('the file {string} holds the JSON:', (path: string, json: string) =>
  assert.deepEqual(JSON.parse(textOf(path)), JSON.parse(json)),
);

Then(/^the file "([^"]+)" contains `(.*)`$/, (path: string, text: string) => assertSays(textOf(path), text));
Then(/^the file "([^"]+)" does not contain `(.*)`$/, (path: string, text: string) =>
  assert.ok(!textOf(path).includes(text), textOf(path)),
);

Then('no file contains {string}', (text: string) => {
  assert.notDeepEqual(allFiles(), []);
  assert.deepEqual(
    allFiles().filter((path) => textOf(path).includes(text)),
    [],
  );
});

Then('the file {string} is unchanged', function (this: KeelsonWorld, path: string) {
  assert.deepEqual(readFileSync(path), this.written.get(path));
});

Then(
  'the file {string} has the bytes that {string} had',
  function (this: KeelsonWorld, copy: string, path: string) {
    assert.deepEqual(readFileSync(copy), this.written.get(path));
  },
);

Then('the permissions of {string} are {word}', (path: string, mode: string) =>
  assert.equal((statSync(path).mode & 0o777).toString(8), mode),
);
Then('{string} is still a symbolic link', (path: string) => assert.ok(lstatSync(path).isSymbolicLink()));
Then('there is no file {string}', (path: string) => assert.ok(!existsSync(path)));
Then('nothing has been written', function (this: KeelsonWorld) {
  const ownFolders = [...this.written.keys()].map((path) => path.split('/')[0]);
  assert.deepEqual(readdirSync('.').sort(), [...new Set(ownFolders)].sort());
  assert.deepEqual(allFiles().sort(), [...this.written.keys()].sort());
  for (const [path, bytes] of this.written) assert.deepEqual(readFileSync(path), bytes);
});
Then('the only files are {value}', (paths: string[]) => assert.deepEqual(allFiles().sort(), paths.sort()));
