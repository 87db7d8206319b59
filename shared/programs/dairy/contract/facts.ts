import { applicationIdOf, type Case } from '../../../applications/records.ts';
import { type BillBalance, loadBills } from '../../../finance/debts/bills.ts';
import { unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { loadLinesOf } from '../../../payments/process/submit-lines.ts';
import { loadRules, type Rules } from '../../../payments/rules.ts';
import { loadProducers } from '../../../producers/names.ts';
import type { Producer } from '../../../producers/records.ts';
import { type Dairies, keyFor, loadDairies } from '../dairy-file.ts';
import { type KeyedSheet, keyedSheets, payeesOn, sheetKeyOf } from '../keyed/records.ts';
import { referenceOf } from '../operations.ts';
import { holdersOf } from '../shares.ts';
import { loadPrices, type PricesIn } from '../tables.ts';
import { CONTRACT_ID } from '../terms.ts';
import { billIdsOf } from './charges.ts';
import type { Contract } from './contract.ts';

export interface Facts extends Dairies {
  readonly rules: Rules;
  readonly pricesIn: PricesIn;
  readonly sheets: ReadonlyMap<string, KeyedSheet>;
  readonly producers: ReadonlyMap<string, Producer>;
  readonly openedLineIds: ReadonlySet<string>;
  readonly bills: ReadonlyMap<string, BillBalance>;
  readonly today: BusinessDate;
}

export function sheetKeyFor(contract: Case<Contract>): string {
  return sheetKeyOf({ ...keyFor(contract), year: contract.year });
}

export async function loadFacts(view: View, contracts: readonly Case<Contract>[]): Promise<Facts> {
  const sheets = await view.getMany(keyedSheets, contracts.map(sheetKeyFor));
  const payeeIds = unique([
    ...contracts.flatMap(({ details }) => holdersOf(details)),
    ...[...sheets.values()].flatMap(payeesOn),
  ]);
  const dairies = await loadDairies(view, contracts.map(keyFor));
  const ids = contracts.map(({ county, year, details }) =>
    applicationIdOf({ county, year, programId: CONTRACT_ID, reference: referenceOf(details) }),
  );
  return {
    ...dairies,
    today: view.today,
    bills: await loadBills(view, ids.flatMap(billIdsOf)),
    rules: await loadRules(view),
    pricesIn: await loadPrices(
      view,
      contracts.map(({ year }) => year),
    ),
    sheets,
    producers: await loadProducers(view, payeeIds),
    openedLineIds: new Set((await loadLinesOf(view, payeeIds)).keys()),
  };
}
