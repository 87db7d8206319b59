import { z } from 'zod';
import { requireOwn } from '../../../finance/inputs.ts';
import { unique } from '../../../kernel/collections.ts';
import { defineCommand, type Listener, on, type Work } from '../../../kernel/commands/definitions.ts';
import { raiseNotice } from '../../../kernel/exceptions.ts';
import { oneOf, recordId } from '../../../kernel/schemas.ts';
import type { Table } from '../../../kernel/store/table.ts';
import { dayStarted } from '../../../office/calendar.ts';
import { producersMerged } from '../../../producers/records.ts';
import { idReplacer } from '../../../producers/replace-id.ts';
import { referenceRowsChanged } from '../../../tables/reference-table.ts';
import { addMonths } from '../arithmetic/calendar.ts';
import { loadSheet } from '../arithmetic/sheet.ts';
import { nameOfCrop } from '../commodities.ts';
import { ldps } from '../ldp/records.ts';
import { type Filed, loans, positionOf, touched } from '../model/loan.ts';
import { openLots } from '../model/position.ts';
import { loanRates } from '../tables/rates.ts';

/** A record that has lain a year untouched takes no entry until this is done (12-PS par. 1746). */
export const reactivate = defineCommand({
  name: 'loans.reactivate',
  title: 'Reactivate',
  roles: ['clerk'],
  input: z.object({ kind: oneOf(['loan', 'ldp']), id: recordId }),
  async run(work, { kind, id }) {
    const table: Table<Filed> = kind === 'loan' ? loans : ldps;
    const record = await requireOwn(work, table, id, kind === 'loan' ? 'loan' : 'LDP');
    (await loadSheet(work, record.year)).requireOpenYear();
    work.put(table, touched(work, record));
  },
});

const followMerges = on(producersMerged, async (work, merges) => {
  for (const merge of merges) {
    for (const loan of await work.find(loans, 'producer', [merge.duplicateId]))
      work.put(loans, idReplacer(merge)(loan));
    for (const ldp of await work.find(ldps, 'producer', [merge.duplicateId]))
      work.put(ldps, idReplacer(merge)(ldp));
  }
});

/** PS-V24. */
const watchLoanRates = on(referenceRowsChanged, async (work, changes) => {
  const years = unique(
    changes.filter(({ tableId }) => tableId === loanRates.id).flatMap((change) => change.years),
  );
  for (const year of years) {
    const sheet = await loadSheet(work, year);
    const unrated = (await work.find(loans, 'active', [work.county])).filter(
      (loan) =>
        loan.year === year &&
        openLots(positionOf(loan)).some(
          (lot) => !lot.isRateKeyed && !sheet.findLoanRate(loan.application, lot.storedIn),
        ),
    );
    if (unrated.length === 0) continue;
    const crops = unique(unrated.map(({ application }) => nameOfCrop(application))).join(', ');
    const reason = {
      message: `${year} loans on ${crops} are open, and their rate is no longer in the table.`,
      cure: 'Put it back before any is settled or transferred.',
      link: { to: 'table', id: loanRates.id, year },
    };
    raiseNotice(work, `loan rates ${year}`, {
      county: work.county,
      title: 'A loan rate in use was removed',
      reason,
    });
  }
});

/** 12-PS par. 357. That LDP requests are kept as long as loans is assumed. */
const MONTHS_A_DRAFT_IS_KEPT = 3;

async function purgeDrafts(work: Work): Promise<void> {
  const isStale = ({ touchedOn }: Filed): boolean =>
    work.today > addMonths(touchedOn, MONTHS_A_DRAFT_IS_KEPT);
  for (const loan of await work.find(loans, 'active', [work.county]))
    if (loan.transactions.length === 0 && isStale(loan)) work.remove(loans, loans.key(loan));
  for (const ldp of await work.find(ldps, 'draft', [work.county]))
    if (isStale(ldp)) work.remove(ldps, ldps.key(ldp));
}

export const UPKEEP: readonly Listener[] = [followMerges, watchLoanRates, on(dayStarted, purgeDrafts)];
