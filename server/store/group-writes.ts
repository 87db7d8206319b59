import { setTimeout as pause } from 'node:timers/promises';
import { Draft } from '#shared/kernel/store/draft';
import { type Decide, type Store, StoreError } from '#shared/kernel/store/port';
import { createQueue } from '#shared/kernel/store/queue';

/** A slow transaction holds up the next only this long. */
const TURN_MILLISECONDS = 500;
/** A group takes no more writes after this long, so that its first is not kept waiting. */
const GROUP_MILLISECONDS = 250;
const LARGEST_GROUP = 64;

/** A write that has lost races goes `alone`, and then takes a `whole turn`, which no other write overlaps. */
export type Manner = 'in a group' | 'alone' | 'whole turn';

interface Write {
  readonly decide: Decide<unknown>;
  readonly manner: Manner;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/**
 * Commits the writes that are waiting as one transaction, each deciding on what the one before it left. The busier
 * the center, the larger the groups, and the less each write pays for its commit and its reads.
 */
export class WriteGroups {
  private readonly store: Store;
  private readonly waiting: Write[] = [];
  private readonly inTurn = createQueue();
  /** A large group is the likelier to collide with another process, so groups start small again after a failure. */
  private room = LARGEST_GROUP;

  constructor(store: Store) {
    this.store = store;
  }

  transact<Value>(decide: Decide<Value>, manner: Manner): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ decide, manner, resolve: (value) => resolve(value as Value), reject });
      void this.inTurn(() => this.takeTurn());
    });
  }

  private async takeTurn(): Promise<void> {
    const first = this.waiting.shift();
    if (!first) return;
    const committing = this.commit([first]);
    if (first.manner === 'whole turn') await committing;
    else await Promise.race([committing, pause(TURN_MILLISECONDS, undefined, { ref: false })]);
  }

  /** Nobody is answered before the commit, because even a refusal may rest on an earlier member's rows. */
  private async commit(group: Write[]): Promise<void> {
    try {
      const answers = await this.store.transact(async (reader) => {
        const draft = new Draft(reader);
        const closesAt = performance.now() + GROUP_MILLISECONDS;
        const value: (() => void)[] = [];
        for (const write of group) {
          value.push(await decideOn(draft, write));
          if (performance.now() < closesAt) this.admitNext(group);
        }
        return { changes: await draft.changes(), value };
      });
      this.room = Math.min(this.room + 1, LARGEST_GROUP);
      for (const answer of answers) answer();
    } catch (error) {
      this.room = 1;
      for (const { reject } of group) reject(error);
    }
  }

  private admitNext(group: Write[]): void {
    const areSociable = [group[0], this.waiting[0]].every((write) => write?.manner === 'in a group');
    if (areSociable && group.length < this.room) group.push(...this.waiting.splice(0, 1));
  }
}

/** Gives how to answer the write. Its own failure leaves nothing in the draft; the store's ends the whole group. */
async function decideOn(draft: Draft, { decide, resolve, reject }: Write): Promise<() => void> {
  try {
    const { changes, value } = await decide(draft);
    draft.absorb(changes);
    return () => resolve(value);
  } catch (error) {
    if (error instanceof StoreError) throw error;
    return () => reject(error);
  }
}
