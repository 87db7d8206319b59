import { readCounty, readYesOrNo } from '../../import/cells.ts';
import { optional, required } from '../../import/columns.ts';
import { compareText, getOrAdd } from '../../kernel/collections.ts';
import { formatMoney } from '../../kernel/format.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { decimal } from '../../kernel/money.ts';
import { enterGross } from '../../payments/enter-gross.ts';
import { grossImporter } from '../../payments/importers.ts';
import { grossOf, type LineKey, lineIdOf, lines } from '../../payments/lines.ts';
import { loadLinesOf } from '../../payments/process/submit-lines.ts';
import { loadRules } from '../../payments/rules.ts';
import { loosely, subjectOf } from '../../payments/twins.ts';
import { compared, defineKind } from './kind.ts';

const SHARED = grossImporter.columns;

export const grossKind = defineKind({
  id: 'gross',
  title: 'Gross amounts',
  description:
    'Approved amounts that were figured elsewhere, paid in file order. A row replaces its earlier amount.',
  columns: (readProducer) => ({
    ...SHARED,
    county: optional(SHARED.county.headings, readCounty, null),
    payeeId: required(SHARED.payeeId.headings, readProducer),
    isSeparate: optional(['separate'], readYesOrNo, null),
  }),
  producerColumns: ['payeeId'],
  numberColumns: ['gross'],
  async prepare({ view, directory, rows }) {
    const rules = await loadRules(view);
    const codes = new Map<string, string>();
    const lineKeyOf = (row: (typeof rows)[number]): LineKey => ({
      ...row,
      county: row.county ?? view.county,
      program: getOrAdd(codes, row.program, () => rules.codeOf(row.program) ?? row.program),
    });
    const onFile = await loadLinesOf(
      view,
      rows.map((row) => row.payeeId),
    );
    return ([row]) => {
      const line = lineKeyOf(row);
      const found = onFile.get(lineIdOf(line));
      const earlier = found?.approvedOn && !found.source ? found : undefined;
      const approvedOn = row.approvedOn ?? earlier?.approvedOn ?? null;
      const isSeparate = row.isSeparate ?? earlier?.isSeparate;
      const changes = { gross: row.gross, approvedOn, isSeparate };
      const value = { ...line, ...changes, before: earlier ? grossOf(earlier) : null };
      return {
        key: keyOf(subjectOf(line), loosely(line.commodity)),
        label: [
          directory.nameOf(row.payeeId),
          `${row.year} ${line.program}`,
          row.reference,
          formatMoney(row.gross),
        ].join(', '),
        ...compared(earlier && { ...earlier, gross: decimal(grossOf(earlier)).toFixed() }, changes, {
          command: enterGross,
          list: 'lines',
          value,
        }),
      };
    };
  },
  exported: async (view, year) =>
    (await view.scan(lines, { prefix: prefixOf(view.county, year) }))
      .filter((line) => !line.source && line.approvedOn !== null)
      .sort((a, b) => compareText(a.sequence, b.sequence))
      .map((line) => ({ ...line, gross: grossOf(line), isSeparate: line.isSeparate ? 'Yes' : '' })),
});
