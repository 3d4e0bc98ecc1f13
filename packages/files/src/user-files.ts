import { FileError } from './errors.js';
import type { FileChange, FileContext, FileFormat, FileLayer } from './format.js';
import { withLocks } from './lock.js';
import { attempt, fs, resolveLinks } from './system.js';
import { lastGoodCopyOf, UserFile } from './user-file.js';

interface UserFilesOptions {
  readonly format: FileFormat;
  /** With only one of the two, it holds every setting. */
  readonly local?: string | undefined;
  readonly roaming?: string | undefined;
  /** Deployed values, which go under the user's in every answer. */
  readonly below: readonly FileLayer[];
  /** How long to wait for one holder of the lock, in milliseconds. The default is 30 seconds. */
  readonly lockTimeout?: number | undefined;
}

type Layers = FileLayer[] | Promise<FileLayer[]>;

/**
 * A user's roaming and local settings files, in any format, with the guarantees that the file providers share:
 * locked and atomic saves, last good copies and migrations. Layers come weakest first, so local wins.
 */
export class UserFiles {
  readonly #options: UserFilesOptions;
  readonly #context: FileContext;
  readonly #paths: readonly string[];

  constructor(options: UserFilesOptions, context: FileContext) {
    this.#options = options;
    this.#context = context;
    const { roaming, local } = options;
    const areOneFile =
      roaming !== undefined && local !== undefined && resolveLinks(roaming) === resolveLinks(local);
    this.#paths = (areOneFile ? [local] : [roaming, local]).filter((path) => path !== undefined);
  }

  /** Writes nothing, unless a migration is due. */
  load(): Layers {
    const files = this.#readAll();
    if (!files.some((file) => file.hasMigrationToStore)) return this.#layersOf(files);
    return this.#change(
      () => [],
      () => [],
    );
  }

  save(changes: readonly FileChange[]): Layers {
    // A reset must also reach the copy that a deleted file has left behind.
    const orphaned = changes.some(({ value }) => value === undefined)
      ? this.#paths.filter((path) => !fs.existsSync(path))
      : [];
    for (const path of orphaned) attempt(() => fs.unlinkSync(lastGoodCopyOf(resolveLinks(path))));
    return this.#change(
      () => changes,
      () => changes,
    );
  }

  /** Reads, decides and writes under one lock. */
  update(name: string, decide: (current: FileLayer[]) => FileChange | undefined): Layers {
    return this.#change(
      () => [{ name, value: null }],
      (current) => [decide(current)].filter((change) => change !== undefined),
    );
  }

  /** The first of the files that can be used, migrated in memory. A damaged one is passed over. */
  firstUsable(candidates: readonly string[]): FileLayer[] {
    for (const path of candidates.filter((candidate) => fs.existsSync(candidate))) {
      try {
        const file = new UserFile(path, this.#options.format, this.#context);
        if (file.isUsable) return [file.migrate().layer];
      } catch (error) {
        if (!(error instanceof FileError) || error.code === 'wrong-key') throw error;
      }
    }
    return [];
  }

  #change(
    expected: () => readonly FileChange[],
    decide: (current: FileLayer[]) => readonly FileChange[],
  ): Layers {
    const waiting = { sync: this.#context.sync, timeout: this.#options.lockTimeout ?? 30_000 };
    let locked = new Map<string, string>();
    return withLocks(
      () => [
        ...(locked = new Map(
          this.#filesToLock(expected()).map((path) => [path, resolveLinks(path)]),
        )).values(),
      ],
      waiting,
      () => {
        // Every migration and edit succeeds in memory before the first file is written.
        const files = this.#readAll();
        const due = files.filter((file) => file.hasMigrationToStore);
        const changes = decide(this.#layersOf(files));
        const touched = files.filter((file) => {
          const edits = this.#editsFor(file, changes);
          if (!locked.has(file.path) || (edits.size === 0 && !due.includes(file))) return false;
          file.edit(edits);
          return true;
        });
        this.#writeAll(touched, changes, locked);
        return this.#layersOf(files);
      },
    );
  }

  #readAll(): UserFile[] {
    return this.#paths.map((path) => new UserFile(path, this.#options.format, this.#context));
  }

  #layersOf(files: readonly UserFile[]): FileLayer[] {
    return [...this.#options.below, ...files.map((file) => file.migrate().layer)];
  }

  #homeOf(name: string): string | undefined {
    return this.#paths.at(this.#context.settingFor(name)?.roaming ? 0 : -1);
  }

  /** Taking a lock makes the file's folder, so a file that neither exists nor gains a value is left out. */
  #filesToLock(changes: readonly FileChange[]): string[] {
    const homes = new Set(
      changes.filter(({ value }) => value !== undefined).map(({ name }) => this.#homeOf(name)),
    );
    return this.#paths.filter((path) => {
      if (homes.has(path)) return true;
      if (!fs.existsSync(path)) return false;
      const file =
        this.#paths.length > 1
          ? attempt(() => new UserFile(path, this.#options.format, this.#context))
          : undefined;
      return !file || file.needsMigration || this.#editsFor(file, changes).size > 0;
    });
  }

  /** A setting ends up under one key in its home file. Its other entries go, or they could hide the new value. */
  #editsFor(file: UserFile, changes: readonly FileChange[]): Map<string, unknown> {
    const changed = new Set(changes.map(({ name }) => name));
    const toPlace = new Map(
      changes
        .filter(({ name, value }) => value !== undefined && this.#homeOf(name) === file.path)
        .map(({ name, value }) => [name, value]),
    );
    const edits = new Map<string, unknown>();
    for (const key of file.keys) {
      const name = this.#context.settingFor(key)?.name;
      if (name === undefined || !changed.has(name)) continue;
      const isCurrentName = key.toLowerCase() === name.toLowerCase();
      const value = isCurrentName ? toPlace.get(name) : undefined;
      edits.set(
        key,
        value === undefined ? value : this.#context.keepUnknownFields(key, value, file.values[key]),
      );
      if (isCurrentName) toPlace.delete(name);
    }
    // What a file with a typing mistake holds is unknown, so a removal from it must be tried, and refused.
    if (file.hasTypingMistake)
      for (const name of changed) if (this.#homeOf(name) === file.path) edits.set(name, undefined);
    return new Map([...edits, ...toPlace]);
  }

  #writeAll(
    files: readonly UserFile[],
    changes: readonly FileChange[],
    realPaths: ReadonlyMap<string, string>,
  ): void {
    // A file that gains a value goes before one that loses it, so a crash between the two loses nothing.
    const gains = (file: UserFile): number =>
      Number(changes.some(({ name }) => this.#homeOf(name) === file.path));
    const written: string[] = [];
    for (const file of files.toSorted((a, b) => gains(b) - gains(a))) {
      try {
        if (file.write(realPaths.get(file.path) as string)) written.push(file.path);
      } catch (error) {
        if (written.length === 0 || !(error instanceof FileError)) throw error;
        const remaining = new Set(
          new UserFile(file.path, this.#options.format, this.#context).keys.map(
            (key) => this.#context.settingFor(key)?.name,
          ),
        );
        const saved = changes
          .map(({ name }) => name)
          .filter((name) => this.#homeOf(name) !== file.path && !remaining.has(name));
        const { code, problem, remedy, path, cause } = error;
        throw new FileError(code, `${problem}, but ${written.join(' and ')} was written`, remedy, {
          path,
          cause,
          written,
          saved,
        });
      }
    }
  }
}
