import { farmReferenceOf } from '../../../applications/farm-contracts.ts';
import { type Application, loadApplications } from '../../../applications/records.ts';
import { farms, ownersOf } from '../../../farms/records.ts';
import { receivables } from '../../../finance/receivables.ts';
import { indexBy, unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import { decimal, type Money, NO_MONEY, notBelowZero, sum, toMoney, totalOf } from '../../../kernel/money.ts';
import { lines } from '../../../payments/lines.ts';
import type { Contract } from '../contract.ts';
import { CODES, FIRST_YEAR, PROGRAM_ID } from '../terms.ts';
import { blankFarm, type TransitionFarm, transitionFarms, transitionKeyOf } from './records.ts';

interface TransitionAmount {
  readonly producerId: string;
  readonly crop: string;
  readonly paid: Money;
  readonly debtIds: readonly string[];
  readonly transferred: Money;
  /** Unearned, and not yet transferred. */
  readonly amount: Money;
}

export interface FarmStanding {
  readonly farm: TransitionFarm;
  readonly contract: Application<Contract> | null;
  /** Every owner has signed CCC-515. */
  readonly isElected: boolean;
  /** Someone on the farm has had the final direct payment. */
  readonly isPaid: boolean;
  readonly amounts: readonly TransitionAmount[];
  readonly toTransfer: Money;
}

/** PAY-33. A farm's PFC payments are unearned once its base option is elected and it is in 2002 DCP. */
export async function loadStandings(view: View, numbers?: readonly string[]): Promise<FarmStanding[]> {
  const { county } = view;
  const recorded = indexBy(
    await view.scan(transitionFarms, { prefix: prefixOf(county) }),
    (one) => one.number,
  );
  const enrolled = await loadApplications<Contract>(view, PROGRAM_ID, FIRST_YEAR);
  const contracts = indexBy(enrolled, ({ details }) => details.farmNumber);
  const wanted = unique(numbers ?? [...recorded.keys(), ...contracts.keys()]).map(
    (number) => recorded.get(number) ?? blankFarm(county, number),
  );
  const land = await view.getMany(farms, wanted.map(transitionKeyOf));
  const debts = await view.getMany(
    receivables,
    wanted.flatMap(({ transfers }) => transfers.map(({ debtId }) => debtId)),
  );
  const direct = await view.scan(lines, { prefix: prefixOf(county, FIRST_YEAR, CODES.direct) });
  const paid = new Set(
    direct.filter(({ settled }) => settled !== NO_MONEY).map(({ reference }) => reference),
  );
  return wanted.map((farm) => {
    const [contract = null, onFile] = [contracts.get(farm.number), land.get(transitionKeyOf(farm))];
    const isElected = Boolean(
      farm.electedOn && onFile && ownersOf(onFile).every((id) => farm.signedIds.includes(id)),
    );
    const amounts = farm.payments.map(({ producerId, crop, amount }) => {
      const debtIds = farm.transfers
        .filter((one) => one.producerId === producerId && one.crop === crop)
        .map(({ debtId }) => debtId);
      const transferred = sum(debtIds.flatMap((id) => debts.get(id)?.principal ?? []));
      const unearned =
        isElected && contract?.approved ? notBelowZero(decimal(amount).minus(transferred)) : NO_MONEY;
      return {
        producerId,
        crop,
        paid: amount,
        debtIds,
        transferred: toMoney(transferred),
        amount: toMoney(unearned),
      };
    });
    return {
      farm,
      contract,
      isElected,
      isPaid: paid.has(farmReferenceOf({ farmNumber: farm.number })),
      amounts,
      toTransfer: totalOf(amounts),
    };
  });
}

/** A reduction of the final payment, unless that payment has been made (Notice PF-199 par. 2 C). */
export function basisOf({ isPaid }: FarmStanding): string {
  return isPaid ? '10-428' : '10-315';
}
