import type { Envelope, Outcome } from '../../kernel/commands/envelope.ts';
import { commandIdOf } from '../../kernel/commands/envelope.ts';
import type { Timestamp } from '../../kernel/dates.ts';
import { keyOf, sortable } from '../../kernel/ids.ts';
import { defineTable, type Table } from '../../kernel/store/table.ts';
import { joinCodes } from '../../office/devices.ts';
import type { AuditEntry } from '../protocol.ts';

export interface EnrolledWorkstation {
  readonly id: string;
  readonly name: string;
  readonly counties: readonly string[];
  /** Null for the center's own entries, which no token can stand for. */
  readonly tokenHash: string | null;
  readonly lastNumber: number;
  /** Of its last entry in the command log. */
  readonly lastHash: string;
}

export const workstations = defineTable<EnrolledWorkstation>({
  name: 'center.workstations',
  key: (workstation) => keyOf(workstation.id),
});

export interface LogEntry {
  readonly envelope: Envelope;
  readonly receivedAt: Timestamp;
  readonly outcome: Outcome;
  /** The key that its signature was checked against. Null if the center ran it itself, or did not believe it. */
  readonly signingKey: string | null;
  /** Of this entry and the hash of the one before it. */
  readonly hash: string;
}

/** Every command the center has run, and what came of it. */
export const commandLog = defineTable<LogEntry>({
  name: 'center.commandLog',
  key: (entry) => commandIdOf(entry.envelope),
});

const END_OF_TIME_MILLISECONDS = 9e14;

/** Later times sort first. */
export function auditKeyOf(county: string, time: Timestamp): string {
  return keyOf(county, END_OF_TIME_MILLISECONDS - Date.parse(time));
}

export const auditEntries = defineTable<AuditEntry>({
  name: 'center.audit',
  key: (entry) => `${auditKeyOf(entry.county, entry.receivedAt)}/${commandIdOf(entry)}`,
});

type RowAddress = readonly [table: string, key: string];

/** The counties that need a producer's file, and the rows that make it up. A county never stops following. */
export interface Following {
  readonly producerId: string;
  readonly counties: readonly string[];
  readonly rows: readonly RowAddress[];
}

export const followings = defineTable<Following>({
  name: 'center.followings',
  key: (following) => keyOf(following.producerId),
});

export interface FeedHead {
  readonly feed: string;
  readonly position: number;
  /** By audience (its feeds, joined), so that a row two counties share can be counted once. */
  readonly digests: Readonly<Record<string, string>>;
}

export const feedHeads = defineTable<FeedHead>({ name: 'center.feedHeads', key: (head) => head.feed });

/** A row that changed, with its hash then. The hash is empty if the row left the feed. */
export type RowNews = readonly [table: string, key: string, hash: string];

export interface FeedEntry {
  readonly feed: string;
  readonly position: number;
  readonly news: readonly RowNews[];
}

export function feedKeyOf(feed: string, position: number): string {
  return keyOf(feed, sortable(position));
}

export const feedEntries = defineTable<FeedEntry>({
  name: 'center.feedEntries',
  key: (entry) => feedKeyOf(entry.feed, entry.position),
});

/** With the catalog's tables, these are all that a center holds. */
export const CENTER_TABLES: readonly Table[] = [
  workstations,
  joinCodes,
  commandLog,
  auditEntries,
  followings,
  feedHeads,
  feedEntries,
];
