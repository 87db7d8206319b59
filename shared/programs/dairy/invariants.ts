import { applications } from '../../applications/records.ts';
import { loadBills } from '../../finance/debts/bills.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { NO_MONEY } from '../../kernel/money.ts';
import type { Invariant } from '../../office/invariants.ts';
import { lineIdOf } from '../../payments/lines.ts';
import { loadLinesOf } from '../../payments/process/submit-lines.ts';
import { billIdsOf } from './contract/charges.ts';
import { keyedSheets, payeesOn } from './keyed/records.ts';
import { lineKeyOf } from './line-key.ts';
import { CONTRACT_ID } from './terms.ts';

async function billsWithoutContracts(view: View): Promise<string[]> {
  const ended = (await view.scan(applications)).filter(
    ({ programId, approved }) => programId === CONTRACT_ID && !approved,
  );
  const bills = await loadBills(
    view,
    ended.flatMap(({ id }) => billIdsOf(id)),
  );
  return ended
    .filter(({ id }) => billIdsOf(id).some((billId) => (bills.get(billId)?.billed ?? NO_MONEY) !== NO_MONEY))
    .map(({ id }) => `Dairy contract ${id} is billed, though it is not approved.`);
}

/** MPP-10. */
async function keyedAmountsNotPaidAsKeyed(view: View): Promise<string[]> {
  const sheets = await view.scan(keyedSheets);
  const lines = await loadLinesOf(view, sheets.flatMap(payeesOn));
  return sheets.flatMap((sheet) =>
    sheet.amounts.flatMap((keyed) => {
      const id = lineIdOf(lineKeyOf({ ...sheet, ...keyed }));
      const line = lines.get(id);
      const agrees = !line?.approvedOn || line.gross === keyed.gross;
      return agrees ? [] : [`Line ${id} does not have its keyed gross of ${formatMoney(keyed.gross)}.`];
    }),
  );
}

export const DAIRY_INVARIANTS: readonly Invariant[] = [billsWithoutContracts, keyedAmountsNotPaidAsKeyed];
