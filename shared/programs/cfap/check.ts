import type { Case } from '../../applications/records.ts';
import { findRepeat } from '../../kernel/collections.ts';
import { decimal } from '../../kernel/money.ts';
import { type FieldPath, refuse } from '../../kernel/refusal.ts';
import { namerOf } from '../../producers/names.ts';
import type { Details } from './application.ts';
import { type Facts, isSuspended } from './facts.ts';
import { mayRaiseLimit, ownersOf } from './limits.ts';
import { ADDED_SALES_COMMODITIES, AMENDMENTS, isOn } from './parameters.ts';
import type { Filed } from './records.ts';
import { YEAR } from './terms.ts';

/** CFAP-V5. */
function checkMembers({ producerId, memberIds }: Details, { files }: Facts): void {
  if (memberIds.length === 0) return;
  const field = ['memberIds'];
  if (!mayRaiseLimit(files, producerId))
    refuse({
      field,
      message: 'Only an estate, trust, limited partnership, LLC or corporation names working members.',
    });
  if (findRepeat(memberIds, (id) => id) >= 0) refuse({ field, message: 'A member is named twice.' });
  const owners = ownersOf(files, producerId);
  const nameOf = namerOf(files.producers);
  for (const id of memberIds) {
    if (files.producers.get(id)?.businessType !== 'individual')
      refuse({ field, message: `${nameOf(id)} is not an individual.` });
    if (owners.has(id)) continue;
    const link = { to: 'producer', id: producerId, year: YEAR };
    refuse({
      field,
      message: `${nameOf(id)} is not a ${YEAR} owner of ${nameOf(producerId)}.`,
      cure: 'Record its members first.',
      link,
    });
  }
}

/** CFAP-19 (c) and (d). */
function checkAmendedSales({ sales }: Details, { parameters }: Facts): void {
  const refuseAt = (field: FieldPath): never =>
    refuse({
      field,
      message: 'This counts only under a later amendment, which is switched off.',
      cure: 'Leave it out, or have the amendment switched on under Parameters.',
    });
  sales.forEach((sale, place) => {
    if (ADDED_SALES_COMMODITIES.includes(sale.commodity) && !isOn(parameters, AMENDMENTS.addedCommodities))
      refuseAt(['sales', place, 'commodity']);
    for (const name of ['sales2018', 'indemnities'] as const)
      if (sale[name] !== null && !isOn(parameters, AMENDMENTS.otherSales)) refuseAt(['sales', place, name]);
  });
}

export function checkDetails({ details }: Case<Details>, facts: Facts): void {
  // CFAP-V2.
  for (const part of ['poultry', 'livestock', 'sales'] as const) {
    const twice = findRepeat<{ commodity: string }>(details[part], ({ commodity }) => commodity);
    if (twice >= 0) refuse({ field: [part, twice, 'commodity'], message: 'This commodity is listed twice.' });
  }
  const broilers = details.poultry.findIndex(
    ({ commodity, production }) => commodity === 'Broilers' && !decimal(production).isInteger(),
  );
  if (broilers >= 0)
    refuse({ field: ['poultry', broilers, 'production'], message: 'Use a whole number of head.' });
  if (details.dissolvedOn !== null && details.milkPounds === null)
    refuse({ field: ['dissolvedOn'], message: 'A dissolution date needs the pounds of milk.' });
  checkAmendedSales(details, facts);
  checkMembers(details, facts);
}

/** CFAP-V6. */
export function requireNotSuspended(application: Filed, facts: Facts): void {
  if (!isSuspended(application, facts)) return;
  refuse({
    message: `${application.reference} is suspended, because its reported acres have changed.`,
    cure: 'Refresh its acres first.',
  });
}
