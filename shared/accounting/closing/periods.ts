import { z } from 'zod';
import { type ChecklistStep, clearingStep } from '../../finance/closing/checklists.ts';
import { lastClosedYear, lastDayOf } from '../../finance/ledger/journal.ts';
import { type Figures, loadFigures } from '../../finance/parameters.ts';
import { unique } from '../../kernel/collections.ts';
import { defineCommand, defineQuery, type View, type Work } from '../../kernel/commands/definitions.ts';
import { type BusinessDate, yearOf } from '../../kernel/dates.ts';
import { countOf } from '../../kernel/format.ts';
import { refuse } from '../../kernel/refusal.ts';
import { type Batch, batches, nameOfBatch } from '../batches/records.ts';
import {
  addMonths,
  endOf,
  LAST_MONTH,
  loadCalendar,
  nameOfPeriod,
  type Period,
  partsOfPeriod,
  periodIn,
  periodOf,
  YEAR_END_MONTH,
} from '../codes/periods.ts';
import { stop } from '../edits/failure.ts';
import { controls, loadControls } from '../funds/controls.ts';
import { ACCOUNTING_FIGURES } from '../parameters.ts';
import { loadSettings, officeSettings } from '../settings.ts';
import { loadVendors } from '../vendors/records.ts';

async function unpostedThrough(view: View, period: Period): Promise<Batch[]> {
  return (await view.find(batches, 'unposted', [view.county])).filter((batch) => batch.period <= period);
}

async function requireAllPosted(view: View, period: Period): Promise<void> {
  const waiting = await unpostedThrough(view, period);
  if (waiting.length === 0) return;
  refuse({
    message: `${countOf(waiting.length, 'batch has', 'batches have')} not posted: ${waiting.map(nameOfBatch).join(', ')}.`,
    cure: 'Release, redate or delete each.',
    link: { to: 'closing' },
  });
}

/** ACC-18. */
export const closeMonth = defineCommand({
  name: 'accounts.closeMonth',
  title: 'Close a month',
  roles: ['director'],
  input: z.object({ period: z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, 'Choose a month.') }),
  async run(work, { period }) {
    const settings = await loadSettings(work);
    if (period >= periodOf(work.today))
      refuse({ field: ['period'], message: `${nameOfPeriod(period)} has not ended.` });
    if (period <= settings.closedThrough) stop('ZA7', { detail: `${nameOfPeriod(period)} is closed.` });
    await requireAllPosted(work, period);
    work.put(officeSettings, { ...settings, closedThrough: period });
  },
});

/** Nothing more can be coded to the year before the one that is closing, so its appropriations close. */
export async function closeAppropriations(work: Work, fiscalYears: readonly number[]): Promise<void> {
  const fiscalYear = Math.max(...fiscalYears);
  await requireAllPosted(work, periodIn(fiscalYear, YEAR_END_MONTH));
  for (const control of (await loadControls(work)).values()) {
    if (control.file === 'appropriation' && control.fundingYear < fiscalYear && !control.closedOn) {
      work.put(controls, { ...control, closedOn: work.today });
    }
  }
}

/** Headgate never purges: these are the dates from which paper may go (F-17 sec. 10-2). */
function retentionOf(
  fiscalYear: number,
  figures: Figures,
): { storeOn: BusinessDate; destroyOn: BusinessDate } {
  const after = (months: number): BusinessDate => endOf(addMonths(periodIn(fiscalYear, LAST_MONTH), months));
  return {
    storeOn: after(figures.days(ACCOUNTING_FIGURES.storageMonths)),
    destroyOn: after(figures.days(ACCOUNTING_FIGURES.destructionMonths)),
  };
}

export const closingFile = defineQuery('accounts.closing', async (view, _input: null) => {
  const calendar = await loadCalendar(view);
  const figures = await loadFigures(view);
  const closedYear = await lastClosedYear(view);
  const posted = [...(await loadControls(view)).values()].flatMap(({ byPeriod }) => Object.keys(byPeriod));
  const years = unique([
    calendar.fiscalYear,
    calendar.fiscalYear - 1,
    ...posted.map((period) => partsOfPeriod(period).year),
  ]);
  return {
    calendar,
    waiting: (await unpostedThrough(view, calendar.prior)).map((batch) => ({
      ...batch,
      name: nameOfBatch(batch),
    })),
    years: years
      .sort()
      .reverse()
      .map((year) => ({
        year,
        endsOn: lastDayOf(year),
        isClosed: year <= closedYear,
        ...retentionOf(year, figures),
      })),
  };
});

export async function yearEndSteps(view: View): Promise<ChecklistStep[]> {
  const waiting = await unpostedThrough(view, (await loadCalendar(view)).yearEnd);
  const unreviewed = [...(await loadVendors(view)).values()].filter(
    ({ reviewedIn }) => reviewedIn < yearOf(view.today),
  );
  return [
    clearingStep(
      "Post, redate or delete last year's batches",
      { to: 'closing' },
      waiting.length,
      'batch',
      'batches',
    ),
    clearingStep("Review vendors' 1099 flags", { to: 'vendors' }, unreviewed.length, 'vendor'),
  ];
}
