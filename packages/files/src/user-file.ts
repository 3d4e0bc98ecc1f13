import { Contents } from './contents.js';
import { FileError, writeError } from './errors.js';
import type { Edits, FileContext, FileFormat, FileLayer, Values } from './format.js';
import { replaceFile, writeCopy } from './replace.js';
import { attempt, fs, resolveLinks } from './system.js';
import { readBytes, requireSize } from './text.js';

/** The last thing parsed or written at each path. A save always reads the file, but seldom has to parse it again. */
const lastSeen = new WeakMap<
  FileFormat,
  Map<string, { readonly bytes: Buffer; readonly contents: Contents }>
>();

export function lastGoodCopyOf(path: string): string {
  return `${path}.last-good`;
}

function editsBetween(before: Values, after: Values): Edits {
  const edits = new Map<string, unknown>();
  if (before === after) return edits;
  for (const key of Object.keys(before)) if (!Object.hasOwn(after, key)) edits.set(key, undefined);
  for (const [key, value] of Object.entries(after)) {
    if (!Object.hasOwn(before, key) || JSON.stringify(value) !== JSON.stringify(before[key]))
      edits.set(key, value);
  }
  return edits;
}

/** One reading of one user's file, with its last good copy standing in when it cannot be used. */
export class UserFile {
  readonly #format: FileFormat;
  readonly #context: FileContext;
  #contents: Contents;
  /** What is on the disk, where that could not be used. */
  #fault: { readonly error: FileError; readonly bytes: Buffer; readonly hasCopy: boolean } | undefined;
  #beforeMigration: Contents | undefined;
  #isChanged = false;

  constructor(
    readonly path: string,
    format: FileFormat,
    context: FileContext,
  ) {
    this.#format = format;
    this.#context = context;
    const bytes = readBytes(path);
    this.#contents = bytes ? this.#readOrRecover(bytes) : this.#blank();
  }

  get values(): Values {
    return this.#contents.values;
  }

  get keys(): string[] {
    return Object.keys(this.#contents.values);
  }

  get isUsable(): boolean {
    return !this.#fault || this.#fault.hasCopy;
  }

  get hasTypingMistake(): boolean {
    return this.#fault?.error.code === 'malformed-file';
  }

  get needsMigration(): boolean {
    return this.#contents.migrations < this.#context.migrations.count && this.keys.length > 0;
  }

  /** A file with a typing mistake is never written, so its copy is migrated in memory only. */
  get hasMigrationToStore(): boolean {
    return this.needsMigration && !this.hasTypingMistake;
  }

  get layer(): FileLayer {
    const contents = this.#contents;
    const { values, rejected } = contents;
    return {
      location: this.path,
      values,
      rejected,
      lineOf: (key) => contents.lineOf(key),
      problems: this.#problems(),
    };
  }

  /** Migrates in memory. `write` stores the result. */
  migrate(): this {
    if (!this.needsMigration) return this;
    const { values, migrations } = this.#contents;
    const edits = editsBetween(values, this.#context.migrations.apply(values, migrations));
    this.#beforeMigration = this.#contents;
    this.#change(edits, this.#context.migrations.count);
    return this;
  }

  /** Edits in memory, and refuses if that would mean writing over a person's typing. */
  edit(edits: Edits): void {
    if (this.#fault && this.hasTypingMistake) {
      const { problem, remedy } = this.#fault.error;
      throw new FileError(
        'malformed-file',
        `${problem}, so nothing was saved over it`,
        `${remedy} Then save again.`,
        this.#fault.error,
      );
    }
    const { migrations } = this.#contents;
    const all = new Map([...this.#encryptionOf(this.#contents), ...edits]);
    const { count } = this.#context.migrations;
    this.#change(
      all,
      migrations < count && [...all.values()].some((value) => value !== undefined) ? count : undefined,
    );
  }

  /** Stores the edits, and says whether there was anything to store. The caller holds the lock on `real`, where its links lead. */
  write(real: string): boolean {
    if (!this.#isChanged && !this.#fault) return false;
    const bytes = this.#contents.toBytes();
    requireSize(bytes.length, this.path);
    try {
      const like = fs.statSync(real, { throwIfNoEntry: false });
      // Renaming over a read-only file would succeed, against its owner's wish.
      if (like) fs.accessSync(real, fs.constants.W_OK);
      const hasSecrets = this.#context.settings.some(({ secret }) => secret);
      const ownerOnly =
        hasSecrets && (!like || this.keys.some((key) => this.#context.settingFor(key)?.secret));
      const mode = (like?.mode ?? this.#format.mode ?? 0o666) & (ownerOnly ? 0o700 : 0o777);
      const keep = (name: string, kept: Buffer): void =>
        replaceFile(unusedName(`${real}.${name}`), kept, { like, mode: hasSecrets ? mode & 0o700 : mode });

      if (this.#fault) keep('damaged', this.#fault.bytes);
      if (this.#beforeMigration)
        keep(`before-migration-${this.#context.migrations.count}`, this.#backupOf(this.#beforeMigration));
      replaceFile(real, bytes, { like, mode });
      // The save has succeeded. The copy is needed only if that flushed file is later harmed, so it can be cheap.
      attempt(() => writeCopy(lastGoodCopyOf(real), bytes, { like, mode }));
    } catch (error) {
      throw writeError(this.path, error);
    }
    this.#remember(this.path, bytes, this.#contents);
    this.#fault = this.#beforeMigration = undefined;
    this.#isChanged = false;
    return true;
  }

  #encryptionOf({ values }: Contents): Edits {
    return editsBetween(values, this.#context.encryptSecrets(values));
  }

  #change(edits: Edits, migrations: number | undefined): void {
    const before = this.#contents.text;
    this.#contents = this.#contents.edited(edits, migrations);
    this.#isChanged ||= this.#contents.text !== before;
  }

  #backupOf(contents: Contents): Buffer {
    const edits = this.#encryptionOf(contents);
    return (edits.size > 0 ? contents.edited(edits) : contents).toBytes();
  }

  #parse(bytes: Buffer, path: string): Contents {
    const seen = lastSeen.get(this.#format)?.get(path);
    if (seen?.bytes.equals(bytes)) return seen.contents;
    return this.#remember(path, bytes, Contents.parse(this.#format.decode(bytes, path), path, this.#format));
  }

  #remember(path: string, bytes: Buffer, contents: Contents): Contents {
    lastSeen.set(this.#format, new Map(lastSeen.get(this.#format)).set(path, { bytes, contents }));
    return contents;
  }

  #blank(): Contents {
    const { blank, encode } = this.#format;
    return Contents.parse({ text: blank, encode }, this.path, this.#format);
  }

  #readOrRecover(bytes: Buffer): Contents {
    try {
      return this.#parse(bytes, this.path);
    } catch (error) {
      if (
        !(error instanceof FileError) ||
        !['damaged-file', 'malformed-file', 'wrong-key'].includes(error.code)
      )
        throw error;
      const copyPath = lastGoodCopyOf(resolveLinks(this.path));
      const copyBytes = attempt(() => readBytes(copyPath));
      const copy = copyBytes && attempt(() => this.#parse(copyBytes, copyPath));
      // A cut-off encrypted file looks like a wrong key, unless it is the start of a copy that the key opens.
      const isCutOff =
        error.code === 'wrong-key' &&
        copy !== undefined &&
        copyBytes?.subarray(0, bytes.length).equals(bytes);
      if (error.code === 'wrong-key' && !isCutOff) throw error;
      const fault = isCutOff ? new FileError('damaged-file', 'the file is cut off', '', error) : error;
      this.#fault = { error: fault, bytes, hasCopy: copy !== undefined };
      return copy ?? this.#blank();
    }
  }

  #problems(): FileLayer['problems'] {
    if (!this.#fault) return [];
    const { error, hasCopy } = this.#fault;
    const meanwhile = hasCopy
      ? 'Its last good copy is in use'
      : 'It has no last good copy, so its values are left out';
    const next = this.hasTypingMistake
      ? `${error.remedy} ${meanwhile}, and saves are refused until then.`
      : `${meanwhile}. The next save keeps the damaged file aside and writes a sound one.`;
    const { code, message, line, column } = new FileError(error.code, error.problem, next, error);
    return [{ code, message, line, column }];
  }
}

function unusedName(name: string): string {
  let candidate = name;
  for (let count = 2; fs.existsSync(candidate); count++) candidate = `${name}-${count}`;
  return candidate;
}
