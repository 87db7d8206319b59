import { unique } from '../kernel/collections.ts';
import type { View } from '../kernel/commands/definitions.ts';
import { keyOf } from '../kernel/ids.ts';
import { Holders, sharesLimitWith } from './holders.ts';
import { loadProducers } from './names.ts';
import {
  asOfYear,
  combinations,
  type Eligibility,
  eligibility,
  limitPartnersOf,
  memberIdsOf,
  type Ownership,
  ownerships,
  type Producer,
  producers,
} from './records.ts';

/** One year's producer files in memory: all that a rule reads about a payee and everyone behind them. */
export class YearFiles {
  readonly producers = new Map<string, Producer>();
  readonly eligibility = new Map<string, Eligibility>();
  readonly ownerships = new Map<string, Ownership>();
  readonly holders = new Holders();
  readonly year: number;
  private readonly asked = new Set<string>();

  constructor(year: number) {
    this.year = year;
  }

  /**
   * Loads these producers, their members at every level and all who share a limit with any of them,
   * one bulk read for each level. Returns the ids that were not loaded before.
   */
  async load(view: View, producerIds: readonly string[]): Promise<string[]> {
    const levels: string[][] = [];
    let level = unique(producerIds).filter((id) => !this.asked.has(id));
    while (level.length > 0) {
      for (const id of level) this.asked.add(id);
      levels.push(level);
      level = unique(await this.loadLevel(view, level)).filter((id) => !this.asked.has(id));
    }
    return levels.flat();
  }

  /** Returns the ids that this level's records point to. */
  private async loadLevel(view: View, ids: readonly string[]): Promise<string[]> {
    const keys = ids.map((id) => keyOf(id, this.year));
    const [records, owning, onFile, combinedEver, dependents] = await Promise.all([
      view.getMany(eligibility, keys),
      view.getMany(ownerships, keys),
      loadProducers(view, ids),
      view.find(combinations, 'member', ids),
      view.find(producers, 'limitPartner', ids),
    ]);
    for (const record of records.values()) this.eligibility.set(record.producerId, record);
    const owned = [...owning.values()];
    for (const ownership of owned) this.ownerships.set(ownership.parentId, ownership);

    const found = [...onFile.values()].map((one) => asOfYear(one, this.year));
    for (const producer of found) {
      this.producers.set(producer.id, producer);
      const partnerId = sharesLimitWith(producer, this.year, this.eligibility.get(producer.id));
      if (partnerId) this.holders.join([producer.id, partnerId]);
    }
    const combined = combinedEver.filter(({ year }) => year === this.year);
    for (const combination of combined) this.holders.join(combination.producerIds);

    return [
      ...owned.flatMap(memberIdsOf),
      ...found.flatMap(limitPartnersOf),
      ...combined.flatMap((combination) => combination.producerIds),
      ...dependents.map((dependent) => dependent.id),
    ];
  }
}

export async function loadYearFiles(view: View, year: number, ids: readonly string[]): Promise<YearFiles> {
  const files = new YearFiles(year);
  await files.load(view, ids);
  return files;
}
