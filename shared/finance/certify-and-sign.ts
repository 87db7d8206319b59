import { z } from 'zod';
import { indexBy } from '../kernel/collections.ts';
import { defineCommand, type Work } from '../kernel/commands/definitions.ts';
import { formatMoney } from '../kernel/format.ts';
import { keyOf } from '../kernel/ids.ts';
import { present } from '../kernel/invariant.ts';
import { listOf, money, recordId } from '../kernel/schemas.ts';
import type { Actor } from '../kernel/staff.ts';
import { loadNames } from '../producers/names.ts';
import {
  approvalBy,
  type Payable,
  payablePaid,
  payableSigned,
  payables,
  reviewStarting,
} from './payables.ts';
import { type PayableRow, planPayables } from './splits/plan.ts';
import { settleSplits } from './splits/settle.ts';
import { describeSplit, digestOf, isCash } from './splits/split.ts';
import { recordIncome } from './tax/income.ts';

/** Each item carries what the person saw, so nothing else can be approved in their name. */
const seenItems = z.object({
  items: listOf(
    z.object({
      payableId: recordId,
      payeeId: recordId,
      amount: money,
      split: z.string().max(40).default(''),
    }),
  ),
});

type SeenItem = z.output<typeof seenItems>['items'][number];

export type ReviewStep = 'certify' | 'sign';

export function seenItemOf({ id, payeeId, amount, splits }: Payable): SeenItem {
  return { payableId: id, payeeId, amount, split: digestOf(splits, 'sign') };
}

/** Why this person cannot take this step now, if they cannot (FIN-01, FIN-V1). */
export function obstacleTo(
  step: ReviewStep,
  payable: Payable & { wasSentBack?: boolean },
  actor: Actor,
): string | null {
  if (payable.state === 'canceled') {
    return payable.origin ? 'It was canceled.' : 'It was canceled, because what it pays was recalculated.';
  }
  if (payable.signed) return `${payable.signed.name} has already signed it.`;
  if (actor.producerId === payable.payeeId || actor.id === payable.payee?.employeeId) {
    return 'It is payable to you, so someone else must approve it.';
  }
  if (step === 'certify') return payable.certified && `${payable.certified.name} has already certified it.`;
  if (payable.enteredBy?.includes(actor.id)) return 'You entered it, so someone else must sign it.';
  if (payable.wasSentBack) return 'Its split or bank account changed, so it must be certified again.';
  if (!payable.certified) return 'It has not been certified.';
  if (payable.certified.userId === actor.id) return 'You certified it, so someone else must sign it.';
  if (payable.provisional) {
    return 'It shares a limit with another county, so the center must confirm it first.';
  }
  return null;
}

/** Signing a later payment alone would let it slip past an offset or assignment. */
export function outOfTurn({ waitsFor }: PayableRow, signedWith: ReadonlySet<string>): string | null {
  const earlier = waitsFor.find((id) => !signedWith.has(id));
  return earlier
    ? `Payment ${earlier} carries this payee's offset or assignment. Sign it first, or with this one.`
    : null;
}

function whyNot(step: ReviewStep, seen: SeenItem, row: PayableRow | undefined, actor: Actor): string | null {
  if (!row) return 'After recalculation there is no such payment.';
  if (row.payeeId !== seen.payeeId) return 'It is payable to someone else.';
  if (row.amount !== seen.amount) return `It now comes to ${formatMoney(row.amount)}.`;
  const obstacle = obstacleTo(step, row, actor);
  if (obstacle || digestOf(row.splits, 'sign') === seen.split) return obstacle;
  const parts = row.splits.map(
    (split) => `${describeSplit(split).item.toLowerCase()} ${formatMoney(split.amount)}`,
  );
  return `Its split or bank account changed. It is now: ${parts.join(', ')}.`;
}

/** The payables that pass, as stored and as planned. Each of the others is set aside. */
async function review(
  work: Work,
  step: ReviewStep,
  items: readonly SeenItem[],
): Promise<[Payable, PayableRow][]> {
  work.emit(reviewStarting, null);
  await work.deliverEvents();
  const onFile = await work.getMany(
    payables,
    items.map((item) => keyOf(work.county, item.payableId)),
  );
  const rows = indexBy(await planPayables(work, [...onFile.values()]), (row) => row.id);
  const listed = new Set<string>();
  const obstacles = items.map((item) => {
    const isRepeat = listed.size === listed.add(item.payableId).size;
    return isRepeat ? 'It is listed twice.' : whyNot(step, item, rows.get(item.payableId), work.actor);
  });
  const sound = new Set(items.filter((_, position) => !obstacles[position]).map((item) => item.payableId));
  const passed: [Payable, PayableRow][] = [];
  for (const [position, item] of items.entries()) {
    const row = rows.get(item.payableId);
    const obstacle = obstacles[position] ?? (row && step === 'sign' ? outOfTurn(row, sound) : null);
    if (row && !obstacle) {
      passed.push([present(onFile.get(payables.key(row)), 'the payable'), row]);
      continue;
    }
    const name = row?.payee?.name ?? (await loadNames(work, [item.payeeId]))(item.payeeId);
    const what = `The payment of ${formatMoney(item.amount)} to ${name}`;
    const message = `${what} was not ${step === 'sign' ? 'signed' : 'certified'}. ${obstacle}`;
    const link = row ? { to: 'payment', id: row.id } : { to: 'producer', id: item.payeeId };
    work.setAside({ field: ['items', position], message, link }, { items: [item] });
  }
  return passed;
}

export const certifyPayables = defineCommand({
  name: 'payables.certify',
  title: 'Certify payments',
  roles: ['certifier'],
  input: seenItems,
  async run(work, { items }) {
    const passed = await review(work, 'certify', items);
    for (const [payable, { splits }] of passed) {
      const certified = { ...approvalBy(work), terms: digestOf(splits, 'certify') };
      work.put(payables, { ...payable, state: 'certified', certified });
    }
    return { count: passed.length };
  },
});

export const signPayables = defineCommand({
  name: 'payables.sign',
  title: 'Sign payments',
  roles: ['signer'],
  input: seenItems,
  async run(work, { items }) {
    const signed = (await review(work, 'sign', items)).map(
      ([payable, { splits }]): Payable => ({
        ...payable,
        state: 'signed',
        signed: approvalBy(work),
        splits,
        paidOn: splits.some(isCash) ? null : work.today,
      }),
    );
    for (const payable of signed) {
      work.put(payables, payable);
      await settleSplits(work, payable);
      work.emit(payableSigned, payable);
      if (payable.paidOn) work.emit(payablePaid, payable);
    }
    await recordIncome(
      work,
      signed.filter(({ paidOn }) => paidOn),
    );
    return { count: signed.length };
  },
});
