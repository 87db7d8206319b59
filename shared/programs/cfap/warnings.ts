import { formatDate, formatMoney, formatNumber } from '../../kernel/format.ts';
import { decimal } from '../../kernel/money.ts';
import type { Refusal } from '../../kernel/refusal.ts';
import { cropsDigestOf } from './acres.ts';
import { capSteps, FIRST_ESTIMATED_DAY, yieldSteps } from './amounts.ts';
import type { Details } from './application.ts';
import { type Facts, isSuspended } from './facts.ts';
import { dissolutionOf } from './items.ts';
import { limitCountOf } from './limits.ts';
import { PRICE_TRIGGER_CROPS } from './parameters.ts';
import type { Filed } from './records.ts';
import { countyYields } from './tables.ts';
import { YEAR } from './terms.ts';

const SIGN_UP = { opened: '2020-09-21', closed: '2020-12-11', reopenedTo: '2021-10-12' } as const;

/** CFAP-V7. */
function signatureWarnings({ signatures }: Filed): Refusal[] {
  const on = signatures[0]?.on;
  if (!on || (on >= SIGN_UP.opened && on <= SIGN_UP.closed)) return [];
  const sign = `It was signed on ${formatDate(on)}, outside the sign-up of ${formatDate(SIGN_UP.opened)} to ${formatDate(SIGN_UP.closed)}.`;
  return [{ message: `${sign} Sign-up later reopened until ${formatDate(SIGN_UP.reopenedTo)}.` }];
}

/** CFAP-V8. */
function quantityWarnings(details: Details, { files, parameters }: Facts): Refusal[] {
  const capped = details.livestock.flatMap(({ commodity, head }) => {
    const cap = capSteps(commodity, limitCountOf(details, files), parameters).at(-1);
    const isOver = cap && decimal(details.overrides?.figures[commodity] ?? head).gt(cap.value);
    return isOver ? [{ message: `${commodity}: only ${formatNumber(cap.value)} head are paid on.` }] : [];
  });
  const dissolvedOn = dissolutionOf(details);
  const isTooEarly = details.milkPounds !== null && dissolvedOn !== null && dissolvedOn < FIRST_ESTIMATED_DAY;
  return [
    ...capped,
    ...(isTooEarly
      ? [{ message: 'A dairy dissolved before September 1, 2020 earns nothing on its milk.' }]
      : []),
  ];
}

/** CFAP-V9 and V10. */
function acreWarnings(application: Filed, facts: Facts): Refusal[] {
  const { crops, overrides, producerId } = application.details;
  const reported = facts.cropsOf(producerId);
  if (isSuspended(application, facts))
    return [
      {
        message: 'Suspended: the reported acres have changed.',
        cure: 'Refresh the acres, and have the committee decide again.',
      },
    ];
  if (!crops)
    return reported.length > 0
      ? [{ message: 'Eligible acres are reported, but have not been accepted into this application.' }]
      : [];
  if (cropsDigestOf(crops) !== cropsDigestOf(reported))
    return [{ message: 'Other yields are now on file.', cure: 'Refresh the acres to use them.' }];
  return crops
    .filter(
      (one) =>
        PRICE_TRIGGER_CROPS.has(one.crop) &&
        yieldSteps(one, overrides?.figures[one.crop], facts.parameters).length === 0,
    )
    .map(({ crop }) => ({
      message: `${crop} has no insurance yield and no county yield, so the flat rate applies.`,
      cure: "Enter the yield in the farm's county, then refresh the acres.",
      link: { to: 'table', id: countyYields.id },
    }));
}

/** CFAP 2 payments are not offset, so nothing takes the earlier money out of this application's (4-CFAP par. 51 D). */
function earlierPaymentWarnings({ details: { producerId } }: Filed, facts: Facts): Refusal[] {
  const paid = facts.paidOnCanceled(producerId);
  if (paid.isZero()) return [];
  const message = `${formatMoney(paid)} was paid on this producer's canceled application, and is not deducted from this one.`;
  return [
    { message, cure: 'See that it is collected.', link: { to: 'producer', id: producerId, year: YEAR } },
  ];
}

export function warningsOf(application: Filed, facts: Facts): Refusal[] {
  if (application.state === 'canceled') return [];
  return [
    ...acreWarnings(application, facts),
    ...quantityWarnings(application.details, facts),
    ...signatureWarnings(application),
    ...earlierPaymentWarnings(application, facts),
  ];
}
