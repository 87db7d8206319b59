import { formatFigure } from '../kernel/explanation.ts';
import { prefixOf } from '../kernel/ids.ts';
import { type GrossLine, lineIdOf } from '../payments/lines.ts';
import {
  type AboutLine,
  byName,
  byReference,
  COMMODITY,
  loadNamed,
  matchesProgramAndReference,
  NAME,
  PROGRAM,
  REFERENCE,
  selectLines,
} from '../payments/reports/subjects.ts';
import { withEntitiesAbove } from '../producers/ownership-tree.ts';
import { amountColumn, column } from '../reports/grid.ts';
import { defineReport } from '../reports/report.ts';
import { asProposed, grossLinesOf } from './program.ts';
import { applications, hasEnded } from './records.ts';

/** The last step of an explanation is the gross, and its formula holds the inputs. */
function formulaOf({ gross, explanation }: GrossLine): string {
  if (typeof gross !== 'string') return gross.message;
  const last = explanation.at(-1);
  return last?.formula ?? (last ? `${last.label}: ${formatFigure(last)}` : '');
}

/** 9-CM par. 62. */
export const estimatedPayments = defineReport<AboutLine & { line: GrossLine }>({
  id: 'estimated-payments',
  title: 'Estimated Calculated Payment',
  description: 'Gross amounts before eligibility and limits, approved or not',
  note: 'These are estimates before eligibility, payment limits and sequestration.',
  ignores: ['dates'],
  async load(view, filter) {
    const { year, producerIds } = filter;
    const ofYear = await view.scan(applications, { prefix: prefixOf(view.county, year) });
    const live = ofYear.filter((application) => !hasEnded(application));
    const reached = await withEntitiesAbove(
      view,
      producerIds.map((producerId) => ({ producerId, year })),
    );
    const payeeIds = new Set(reached.map((change) => change.producerId));
    const calculated = (
      await grossLinesOf(
        view,
        live.map((application) => asProposed(view, application)),
      )
    )
      .flat()
      .filter(
        (line) =>
          matchesProgramAndReference(line, filter) && (payeeIds.size === 0 || payeeIds.has(line.payeeId)),
      );
    const entered = (await selectLines(view, filter)).filter(
      (line) => !line.source && line.approvedOn !== null,
    );
    const all = [...calculated, ...entered];
    const named = await loadNamed(
      view,
      all.map((line) => line.payeeId),
    );
    return all.map((line) => ({ line, date: '', ...named(line.payeeId) }));
  },
  columns: [
    NAME,
    PROGRAM,
    REFERENCE,
    COMMODITY,
    column('Formula inputs', 'text', ({ line }) => formulaOf(line), { weight: 3 }),
    amountColumn('Gross', ({ line }) => (typeof line.gross === 'string' ? line.gross : '')),
  ],
  sort: [byName, byReference],
  link: ({ line }) => line.source ?? { to: 'line', id: lineIdOf(line) },
});
