import { allotFunds } from '../../finance/allot-funds.ts';
import { certifyPayables, seenItemOf, signPayables } from '../../finance/certify-and-sign.ts';
import { disburse } from '../../finance/disbursement/commands.ts';
import { payableList } from '../../finance/queries.ts';
import { unique } from '../../kernel/collections.ts';
import { fiscalYearOf } from '../../kernel/dates.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY } from '../setting.ts';

/** Allots each accounting code its amount, in each fiscal year from the demo's date to its last day. */
export async function allot(
  demo: DemoCenter,
  amounts: Readonly<Record<string, string>>,
  county = CLAY,
): Promise<void> {
  for (const fiscalYear of unique([demo.today, demo.daysAgo(0)].map(fiscalYearOf))) {
    for (const [accountingCode, amount] of Object.entries(amounts))
      await demo.run(county, 'director', allotFunds, {
        fiscalYear,
        accountingCode,
        amount,
        note: 'State notice',
      });
  }
}

type Chooser = (payable: { readonly id: string; readonly payeeId: string }) => boolean;

export function payableTo(...payeeIds: string[]): Chooser {
  return ({ payeeId }) => payeeIds.includes(payeeId);
}

/** Returns the ids of those chosen from what waits to be certified. */
export async function certifyAndSign(demo: DemoCenter, isChosen: Chooser): Promise<string[]> {
  const chosen = (await demo.ask(CLAY, payableList, { state: 'submitted' })).filter(isChosen);
  const items = chosen.map(seenItemOf);
  await demo.run(CLAY, 'clerk', certifyPayables, { items });
  await demo.run(CLAY, 'signer', signPayables, { items });
  return chosen.map(({ id }) => id);
}

/** Certifies, signs and releases. */
export async function payOut(demo: DemoCenter, isChosen: Chooser): Promise<void> {
  await demo.run(CLAY, 'signer', disburse, { payableIds: await certifyAndSign(demo, isChosen) });
}
