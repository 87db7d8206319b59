import { z } from 'zod';
import { unique } from '../../../kernel/collections.ts';
import { defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import { listOf, recordId, year } from '../../../kernel/schemas.ts';
import type { Table } from '../../../kernel/store/table.ts';
import type { Place } from '../crops.ts';
import { refreshApplications } from '../refresh.ts';
import { units } from '../units.ts';
import { yieldHistories } from '../yields/approved-yield.ts';
import { coverageAmong, coverages, electionOf } from './records.ts';
import { blankCoverage, storeCoverage } from './store.ts';

/** Puts each row in the next year, unless that year already has it. */
async function carryForward<Row extends Place>(
  work: Work,
  table: Table<Row>,
  rows: readonly Row[],
): Promise<void> {
  const copies = rows.map((row) => ({ ...row, year: row.year + 1 }));
  const onFile = await work.getMany(table, copies.map(table.key));
  for (const copy of copies) if (!onFile.has(table.key(copy))) work.put(table, copy);
}

/** Copies filed coverage to the next year as drafts, with the producers' units and yield histories. Safe to repeat. */
export const renewCoverage = defineCommand({
  name: 'nap.renewCoverage',
  title: 'Renew NAP coverage',
  roles: ['clerk'],
  input: z.object({ year, ids: listOf(recordId) }),
  async run(work, input) {
    const { county } = work;
    const next = { county, year: input.year + 1 };
    const renewed = [...(await work.getMany(coverages, input.ids)).values()].filter(
      (one) => one.county === county && one.year === input.year && one.covered.length > 0,
    );
    const producerIds = unique(renewed.map(({ producerId }) => producerId));
    const onFile = await work.find(coverages, 'producer', producerIds);
    const fresh = renewed.filter(({ producerId }) => !coverageAmong(onFile, next, producerId));
    for (const { producerId, covered } of fresh) {
      const blank = blankCoverage(next, producerId);
      const crops = covered.map(electionOf);
      await storeCoverage(work, blank, { ...blank, crops }, `Renewed from ${input.year}`);
    }
    const theirs = (await work.find(units, 'producer', producerIds)).filter(
      (unit) => unit.county === county && unit.year === input.year,
    );
    const numbers = new Set(theirs.map(({ unitNumber }) => unitNumber));
    const histories = (await work.scan(yieldHistories, { prefix: prefixOf(county, input.year) }))
      .filter(({ unitNumber }) => numbers.has(unitNumber))
      .map((history) => ({ ...history, adjustment: null }));
    await carryForward(work, units, theirs);
    await carryForward(work, yieldHistories, histories);
    await refreshApplications(work, next, ({ unitNumber }) => numbers.has(unitNumber), 'Yields were renewed');
    return { count: fresh.length };
  },
});
