import { DamagedRowError } from './port.ts';

/** Entries in key order. A value is JSON, or empty. */
export interface Page {
  readonly keys: readonly string[];
  readonly values: readonly string[];
}

/** Where pages rest, as text under a name. */
export interface Shelf<Packed = unknown> {
  /** Undefined where there is no such page. */
  read(names: readonly string[]): Promise<(string | undefined)[]>;
  /** Readies a page for `write`, so that a large commit never holds all of its pages as text. */
  pack(name: string, text: string): Promise<Packed>;
  /** Durably, and all or none. */
  write(packed: readonly Packed[], removed: readonly string[]): Promise<void>;
  close(): Promise<void>;
}

/** The pages as they were at one moment. A page that does not exist is empty. A pinned one stays in memory. */
export type Snapshot = (names: readonly string[], options?: { readonly pinned: boolean }) => Promise<Page[]>;

/** Takes a page to be written. An empty one is removed. */
export type PageWriter = (name: string, earlier: Page, page: Page) => Promise<void>;

export const EMPTY_PAGE: Page = { keys: [], values: [] };

const CHARACTERS_CACHED = 20_000_000;

/** JSON never holds a raw line break, so values are split apart without being parsed. */
function toText({ keys, values }: Page): string {
  return `${JSON.stringify(keys)}\n${values.join('\n')}`;
}

function fromText(text: string | undefined): Page {
  if (text === undefined) return EMPTY_PAGE;
  const [keys = '', ...values] = text.split('\n');
  return { keys: JSON.parse(keys), values };
}

export function requireWhole(name: string, page: Page | undefined): Page {
  if (page?.keys.length) return page;
  throw new DamagedRowError(`The records in ${name} are missing.`);
}

/** What the commit after this version replaced. Only the readers that still need it keep it alive. */
interface Version {
  readonly replaced: Map<string, Page>;
  /** A screen's queries want the same pages at the same time, and each is read once. */
  readonly loading: Map<string, Promise<Page>>;
  next?: Version;
}

function newVersion(): Version {
  return { replaced: new Map(), loading: new Map() };
}

function pageAsOf(version: Version | undefined, name: string): Page | undefined {
  for (let later = version; later; later = later.next) {
    const page = later.replaced.get(name);
    if (page) return page;
  }
  return undefined;
}

/** A shelf's pages, with those lately used held in memory. Readers never wait for a commit, nor it for them. */
export class Pages<Packed> {
  private readonly shelf: Shelf<Packed>;
  /** Least lately used first. */
  private readonly cache = new Map<string, { readonly page: Page; readonly size: number }>();
  private readonly pinned = new Set<string>();
  private cachedSize = 0;
  private latest: Version = newVersion();

  constructor(shelf: Shelf<Packed>) {
    this.shelf = shelf;
  }

  /** A writer reads for itself, so that it never waits on a reader's request. */
  snapshot(purpose: 'reading' | 'writing'): Snapshot {
    const version = this.latest;
    const loading: Version['loading'] = purpose === 'reading' ? version.loading : new Map();
    return async (names, options) => {
      if (options?.pinned) for (const name of names) this.pinned.add(name);
      const held = names.map((name) => pageAsOf(version, name) ?? this.cached(name));
      if (held.every(Boolean)) return held as Page[];
      this.startLoading(
        version,
        loading,
        names.filter((name, position) => !held[position] && !loading.has(name)),
      );
      return Promise.all(
        names.map((name, position) => held[position] ?? (loading.get(name) as Promise<Page>)),
      );
    };
  }

  /** One commit at a time. */
  async commit(fill: (write: PageWriter) => Promise<void>): Promise<void> {
    const { replaced } = this.latest;
    const packed: Packed[] = [];
    const removed: string[] = [];
    await fill(async (name, earlier, page) => {
      replaced.set(name, earlier);
      if (page.keys.length === 0) removed.push(name);
      else packed.push(await this.shelf.pack(name, toText(page)));
    });
    await this.shelf.write(packed, removed);
    for (const name of replaced.keys()) this.forget(name);
    this.latest.next = newVersion();
    this.latest = this.latest.next;
  }

  private startLoading(version: Version, loading: Version['loading'], names: readonly string[]): void {
    if (names.length === 0) return;
    const reading = this.shelf.read(names);
    names.forEach((name, position) => {
      // A commit may replace a page while it is being read.
      const page = reading.then((texts) => pageAsOf(version, name) ?? this.keep(name, texts[position]));
      loading.set(
        name,
        page.finally(() => loading.delete(name)),
      );
    });
  }

  private cached(name: string): Page | undefined {
    const entry = this.cache.get(name);
    if (!entry) return undefined;
    this.cache.delete(name);
    this.cache.set(name, entry);
    return entry.page;
  }

  private keep(name: string, text: string | undefined): Page {
    const entry = { page: fromText(text), size: text?.length ?? 0 };
    this.forget(name);
    this.cache.set(name, entry);
    this.cachedSize += entry.size;
    if (this.cachedSize > CHARACTERS_CACHED) this.makeRoom();
    return entry.page;
  }

  private makeRoom(): void {
    for (const name of this.cache.keys()) {
      if (this.cachedSize < CHARACTERS_CACHED * 0.9) return;
      if (!this.pinned.has(name)) this.forget(name);
    }
  }

  private forget(name: string): void {
    this.cachedSize -= this.cache.get(name)?.size ?? 0;
    this.cache.delete(name);
  }
}
