import { NO_MONEY, sum, toMoney } from '#shared/kernel/money';
import { REASONS, type Reduction } from '#shared/payments/reasons';
import { amountColumn, cellsOf, column, type Grid, headingsOf } from '#shared/reports/grid';
import { findTableFile, printWarnings } from './files.ts';
import { toTextTable } from './text-table.ts';
import { payInMemory, type WhatIfResult } from './what-if-office.ts';

type Paid = WhatIfResult['paid'][number];

export async function printPayments(folder: string, asJson: boolean): Promise<void> {
  const result = await payInMemory(
    folder,
    (name) => findTableFile(folder, name),
    () => new Date(),
  );
  printWarnings(result.warnings);
  process.stdout.write(`${asJson ? JSON.stringify(toJson(result), null, 2) : toTextTable(toGrid(result))}\n`);
}

function toJson({ paid }: WhatIfResult): object {
  const brief = ({ producerId, code, amount }: Reduction): object => ({ producer: producerId, code, amount });
  const total = (amountOf: (one: Paid) => string): string => toMoney(sum(paid.map(amountOf)));
  return {
    lines: paid.map(({ line, run }) => ({
      reference: line.reference,
      payee: line.payeeId,
      gross: run.gross,
      earned: run.earned,
      reductions: line.reductions.filter(({ amount }) => amount !== NO_MONEY).map(brief),
      alsoFailing: line.reductions.filter(({ amount }) => amount === NO_MONEY).map(brief),
      program: line.program,
      year: line.year,
      county: line.county,
      terms: run.terms,
      trace: run.nodes,
    })),
    totals: { gross: total(({ run }) => run.gross), earned: total(({ run }) => run.earned) },
  };
}

function reasonFor({ code, detail }: Reduction, { run: { terms } }: Paid): string {
  const figure = code === 'SEQUESTRATION' ? terms.sequestration : code.startsWith('LIMIT') && terms.limit;
  const isAssumed = figure && figure.status === 'assumed';
  return `${code}, ${REASONS[code].label}. ${detail}${isAssumed ? ' (assumed figure)' : ''}`;
}

function toGrid({ paid, nameOf }: WhatIfResult): Grid {
  const who = (id: string): string => `${id} ${nameOf(id)}`;
  const columns = [
    column<Paid>('Reference', 'text', ({ line }) => line.reference),
    column<Paid>('Program', 'text', ({ line }) => `${line.year} ${line.program}`),
    column<Paid>('Producer', 'text', ({ line }) => who(line.payeeId)),
    amountColumn<Paid>('Gross', ({ run }) => run.gross),
    amountColumn<Paid>('Reductions', ({ line }) => toMoney(sum(line.reductions.map(({ amount }) => amount)))),
    amountColumn<Paid>('Earned', ({ run }) => run.earned),
    column<Paid>('Reason', 'text', () => ''),
  ];
  const rows = paid.map((one) => ({
    cells: cellsOf(columns, one),
    beneath: one.line.reductions.map((reduction) => ({
      cells: ['', '', `  ${who(reduction.producerId)}`, '', reduction.amount, '', reasonFor(reduction, one)],
    })),
  }));
  return { headings: headingsOf(columns), rows };
}
