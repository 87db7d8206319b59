import type { Application } from '../../../applications/records.ts';
import { markStale } from '../../../applications/refresh.ts';
import type { Work } from '../../../kernel/commands/definitions.ts';
import { type Claim, type GrossLine, lineIdOf } from '../../../payments/lines.ts';
import { loadLinesOf, submitLines, withdrawLines } from '../../../payments/process/submit-lines.ts';
import { loadProducers } from '../../../producers/names.ts';
import { claimFor, keyedStep, unlessUncovered } from '../claims.ts';
import { isOnContract } from '../contract/calculate.ts';
import type { Contract } from '../contract/contract.ts';
import { sheetKeyFor } from '../contract/facts.ts';
import { type Dairies, dissolvedBefore, keyFor, loadDairies } from '../dairy-file.ts';
import { lineKeyOf } from '../line-key.ts';
import { periodsIn } from '../margin.ts';
import type { OperationKey } from '../operations.ts';
import { FIRST_YEAR, LAST_YEAR } from '../terms.ts';
import {
  governsKeyedAmounts,
  type KeyedAmount,
  type KeyedSheet,
  keyedSheets,
  payeesOn,
  sheetKeyOf,
} from './records.ts';

export function governing(dairies: Dairies, sheet: KeyedSheet): Application<Contract> | undefined {
  return dairies
    .fileOf(sheet)
    .contracts.find((contract) => contract.year === sheet.year && governsKeyedAmounts(contract));
}

/** A keyed amount has the same line as the calculated one, so the two are never added (MPP-10). */
export async function submitKeyed(work: Work, sheets: readonly KeyedSheet[], trigger: string): Promise<void> {
  if (sheets.length === 0) return;
  const dairies = await loadDairies(work, sheets);
  markStale(
    work,
    sheets.flatMap((sheet) => governing(dairies, sheet) ?? []),
    trigger,
  );
  const alone = sheets.filter((sheet) => !governing(dairies, sheet));
  const payeeIds = alone.flatMap(payeesOn);
  const producers = await loadProducers(work, payeeIds);
  const claimOf = (sheet: KeyedSheet, keyed: KeyedAmount): Claim => {
    const period = periodsIn(sheet.year, dairies.parameters)[keyed.period - 1];
    const reason = period ? dissolvedBefore(dairies.fileOf(sheet), sheet.year, period) : null;
    return unlessUncovered(
      claimFor(producers.get(keyed.producerId), keyed.gross, [keyedStep(keyed)]),
      keyed,
      reason,
    );
  };
  const grossLines = alone.flatMap((sheet) =>
    sheet.amounts.map(
      (keyed): GrossLine => ({
        ...lineKeyOf({ ...sheet, ...keyed }),
        ...claimOf(sheet, keyed),
        approvedOn: keyed.on,
        source: { to: 'dairy-payments', year: sheet.year },
      }),
    ),
  );
  submitLines(work, grossLines, await loadLinesOf(work, payeeIds), trigger);
}

/** A dissolution, or a dairy registered after its amounts were keyed, bears on every year's. */
export async function resubmitKeyedOn(work: Work, keys: readonly OperationKey[]): Promise<void> {
  const years = Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, count) => FIRST_YEAR + count);
  const sheets = await work.getMany(
    keyedSheets,
    keys.flatMap((key) => years.map((year) => sheetKeyOf({ ...key, year }))),
  );
  await submitKeyed(work, [...sheets.values()], "The dairy's record changed");
}

/** Amounts keyed before the contract was approved stop for anyone who is not on it. */
export async function withdrawStrays(work: Work, contracts: readonly Application<Contract>[]): Promise<void> {
  const sheets = await work.getMany(keyedSheets, contracts.map(sheetKeyFor));
  const strays = contracts.flatMap((contract) =>
    (sheets.get(sheetKeyFor(contract))?.amounts ?? [])
      .filter((keyed) => !isOnContract(contract, keyed))
      .map((keyed) => lineKeyOf({ ...keyFor(contract), year: contract.year, ...keyed })),
  );
  const opened = await loadLinesOf(
    work,
    strays.map(({ payeeId }) => payeeId),
  );
  const live = strays
    .flatMap((key) => opened.get(lineIdOf(key)) ?? [])
    .filter(({ approvedOn }) => approvedOn !== null);
  withdrawLines(work, live, "The tract's contract names other producers");
}
