import { violationHolds } from '../../../applications/hurricanes/applicants.ts';
import { HURRICANE_YEAR } from '../../../applications/hurricanes/declarations.ts';
import type { CalculatedLine } from '../../../applications/program.ts';
import { keysOf } from '../../../kernel/collections.ts';
import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { keyOf } from '../../../kernel/ids.ts';
import {
  type Decimal,
  decimal,
  lesser,
  type Money,
  notBelowZero,
  roundTo,
  sum,
  toMoney,
  ZERO,
} from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { HIP_FIGURES } from '../parameters.ts';
import { HIP } from '../terms.ts';
import { AMOUNT_LABELS, CATEGORIES, type Loss, nameOfLoss } from './application.ts';
import type { HipCase, HipFacts } from './facts.ts';

export interface LossPayment {
  readonly loss: Loss;
  /** The indemnity, or the NAP payments less receivables. */
  readonly received: Money;
  readonly uncapped: Money;
  /** 95% of the crop's expected value. */
  readonly ceiling: Money;
  readonly maximum: Money;
  readonly amount: Money;
  readonly steps: readonly Step[];
}

interface Cap {
  readonly received: Step;
  readonly ceiling: Step;
  /** What the producer has already had of the ceiling. */
  readonly deductions: readonly Money[];
  readonly inputs: readonly Step[];
}

function insuredCap(loss: Loss, name: string): Cap {
  const labels = AMOUNT_LABELS.insured;
  const input = (amount: keyof typeof labels): Step =>
    step(`${name}: ${labels[amount].toLowerCase()}`, loss[amount], 'dollars', { source: "RMA's download" });
  const [received, ceiling] = [input('payment'), input('worth')];
  return {
    received,
    ceiling,
    deductions: [loss.adjustment, loss.production],
    inputs: [received, ceiling, input('adjustment'), input('production')],
  };
}

function napCap(loss: Loss, name: string, parameters: Parameters): Cap {
  const cap = parameters.step(HIP_FIGURES.cap, HURRICANE_YEAR);
  const deducts = parameters.step(HIP_FIGURES.deductsFromNapCap, HURRICANE_YEAR);
  const net = toMoney(notBelowZero(decimal(loss.payment).minus(loss.adjustment)));
  const received = step(`${name}: NAP payments less receivables`, net, 'dollars', {
    formula: `${formatMoney(loss.payment)} − ${formatMoney(loss.adjustment)}`,
  });
  const ceiling = step(
    `${name}: cap on its expected value`,
    roundTo(decimal(loss.worth).times(cap.value), '0.01'),
    'dollars',
    {
      formula: formatMoney(loss.worth) + formula` × ${cap}`,
    },
  );
  const production = step(`${name}: value of production`, loss.production, 'dollars');
  const inputs = [
    received,
    ceiling,
    production,
    { ...deducts, label: `${name}: these come off the cap (1 yes, 0 no)` },
  ];
  return { received, ceiling, deductions: deducts.value === '0' ? [] : [net, loss.production], inputs };
}

/** 30% of what the loss has paid, but no more than would bring the crop to 95% of its worth (5-DAP par. 719 A). */
function payLoss(loss: Loss, parameters: Parameters): LossPayment {
  const name = nameOfLoss(loss);
  const rate = parameters.step(HIP_FIGURES.rate, HURRICANE_YEAR);
  const { received, ceiling, deductions, inputs } =
    loss.category === 'insured' ? insuredCap(loss, name) : napCap(loss, name, parameters);
  const uncapped = roundTo(decimal(received.value).times(rate.value), '0.01');
  const maximum = notBelowZero(decimal(ceiling.value).minus(sum(deductions)));
  const amount = toMoney(lesser(uncapped, maximum));
  const steps = [
    ...inputs,
    step(`${name}: before the cap`, uncapped, 'dollars', { formula: formula`${received} × ${rate}` }),
    step(`${name}: most allowed`, maximum, 'dollars', {
      formula: `${[ceiling.value, ...deductions].map(formatMoney).join(' − ')}, not below $0`,
    }),
    step(name, amount, 'dollars', {
      formula: `The lesser of ${formatMoney(uncapped)} and ${formatMoney(maximum)}`,
    }),
  ];
  return {
    loss,
    received: toMoney(received.value),
    uncapped: toMoney(uncapped),
    ceiling: toMoney(ceiling.value),
    maximum: toMoney(maximum),
    amount,
    steps,
  };
}

export function paymentsIn(
  losses: readonly Loss[],
  category: Loss['category'],
  parameters: Parameters,
): LossPayment[] {
  return losses
    .filter((loss) => loss.isSelected && loss.category === category)
    .map((loss) => payLoss(loss, parameters));
}

/** The whole is rounded once: the insured part is rounded, and NAP takes the rest (5-DAP par. 852 B). */
function grossStep(paid: readonly LossPayment[], earlier: Decimal): Step {
  const total = earlier.plus(sum(paid.map(({ amount }) => amount)));
  const added = paid.map(({ amount }) => formatMoney(amount)).join(' + ') || 'No loss is claimed';
  const whole = roundTo(total, '1');
  const before = roundTo(earlier, '1');
  return step('Gross, to the dollar', toMoney(whole.minus(before)), 'dollars', {
    formula:
      earlier.isZero() || paid.length === 0
        ? added
        : `${added} + ${formatMoney(earlier)} insured makes ${formatMoney(whole)}, less the ${formatMoney(before)} insured gross`,
  });
}

/** A line for each category that has a claimed loss. The insured one comes first, and so uses the limit first. */
export function calculateHip(hip: HipCase, facts: HipFacts): CalculatedLine[] {
  const { producerId, losses } = hip.details;
  const rate = facts.parameters.step(HIP_FIGURES.rate, HURRICANE_YEAR);
  let earlier = ZERO;
  return keysOf(CATEGORIES).flatMap((category) => {
    const paid = paymentsIn(losses, category, facts.parameters);
    // A line whose losses are all gone earns less, which is a different debt from one never approved.
    if (paid.length === 0 && !facts.withLines.has(keyOf(hip.county, producerId, CATEGORIES[category])))
      return [];
    const gross = grossStep(paid, earlier);
    earlier = earlier.plus(sum(paid.map(({ amount }) => amount)));
    return {
      ...{ program: HIP, payeeId: producerId, commodity: CATEGORIES[category], gross: gross.value },
      programReductions: violationHolds(hip, facts, gross.value),
      explanation: [rate, ...paid.flatMap(({ steps }) => steps), gross],
    };
  });
}
