import { type Application, hasEnded } from '../../../applications/records.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { NO_MONEY } from '../../../kernel/money.ts';
import { attempt, type Refusal } from '../../../kernel/refusal.ts';
import { namerOf } from '../../../producers/names.ts';
import { keyFor } from '../dairy-file.ts';
import { commodityOf } from '../line-key.ts';
import { isFor, isOnContract, keyedOn, periodAmountsOf } from './calculate.ts';
import { BILLED, billIdOf, chargesOf } from './charges.ts';
import type { Contract } from './contract.ts';
import type { Facts } from './facts.ts';

/** MPP-V11. */
function keyedDifferences(contract: Application<Contract>, facts: Facts): Refusal[] {
  const amounts = periodAmountsOf(contract, facts);
  const nameOf = namerOf(facts.producers);
  return keyedOn(contract, facts).flatMap((keyed) => {
    const calculated = amounts.find((amount) => isFor(amount)(keyed))?.gross ?? NO_MONEY;
    if (typeof calculated !== 'string' || calculated === keyed.gross) return [];
    const effect = isOnContract(contract, keyed)
      ? `in place of the calculated ${formatMoney(calculated)}`
      : 'who is not on this contract and is not paid under it';
    const message = `${commodityOf(keyed.period)}: ${formatMoney(keyed.gross)} is keyed for ${nameOf(keyed.producerId)}, ${effect}.`;
    return [{ message, link: { to: 'dairy-payments', year: contract.year } }];
  });
}

export function warningsOf(contract: Application<Contract>, facts: Facts): Refusal[] {
  if (hasEnded(contract)) return [];
  const charged = attempt(() => chargesOf(contract, facts.fileOf(keyFor(contract)), facts.parameters));
  if ('refusal' in charged) return [charged.refusal];
  const { dueOn } = charged.result;
  const pastDue = BILLED.flatMap((billed): Refusal[] => {
    const bill = facts.bills.get(billIdOf(contract.id, billed));
    if (!bill || bill.balance === NO_MONEY || facts.today <= dueOn) return [];
    const message = `${formatMoney(bill.balance)} of the ${billed.toLowerCase()} is past due since ${formatDate(dueOn)}.`;
    return [
      {
        message,
        cure: 'Once its letter is sent, it is offset from payments.',
        link: { to: 'debt', id: bill.id },
      },
    ];
  });
  return [...pastDue, ...keyedDifferences(contract, facts)];
}
