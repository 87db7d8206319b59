import { croplandWarnings, participantsOf, requireFarmOnFile } from '../../applications/farm-contracts.ts';
import type { Case } from '../../applications/records.ts';
import { findRepeat } from '../../kernel/collections.ts';
import { formatNumber } from '../../kernel/format.ts';
import { decimal } from '../../kernel/money.ts';
import { atField, type Refusal, refuse } from '../../kernel/refusal.ts';
import { checkCropShares } from '../../producers/share-list.ts';
import type { BaseCrop, Contract } from './contract.ts';
import type { Facts } from './facts.ts';
import { FIRST_ACRE_YEAR } from './terms.ts';

const NOT_ON_CONTRACT = 'This producer has no share on the contract.';

export function checkPlantings(contract: Contract): void {
  atField(['plantings'], () => checkCropShares(contract.plantings));
  const signers = participantsOf(contract);
  for (const [position, { shares }] of contract.plantings.entries()) {
    const stranger = shares.findIndex(({ producerId }) => !signers.includes(producerId));
    if (stranger < 0) continue;
    const field = ['plantings', position, 'shares', stranger, 'producerId'];
    refuse({ field, message: NOT_ON_CONTRACT, cure: 'Add them to it, at 0% if need be, so that they sign.' });
  }
}

export function checkFindings({ crops, findings: { favAcres, assessments } }: Contract): void {
  const baseOf = (crop: string, field: readonly (string | number)[]): BaseCrop =>
    crops.find((one) => one.crop === crop) ??
    refuse({ field: [...field, 'crop'], message: `The contract has no ${crop} base.` });
  const repeat = findRepeat(favAcres, ({ crop }) => crop);
  if (repeat >= 0) refuse({ field: ['favAcres', repeat, 'crop'], message: 'This crop is listed twice.' });
  for (const [position, { crop, acres }] of favAcres.entries()) {
    const { baseAcres } = baseOf(crop, ['favAcres', position]);
    const message = `The ${crop} base is only ${formatNumber(baseAcres)} acres.`;
    if (decimal(acres).gt(baseAcres)) refuse({ field: ['favAcres', position, 'acres'], message });
  }
  for (const [position, { crop, producerId }] of assessments.entries()) {
    if (!baseOf(crop, ['assessments', position]).shares.some((one) => one.producerId === producerId))
      refuse({
        field: ['assessments', position, 'producerId'],
        message: `This producer has no share of the ${crop}.`,
      });
  }
}

/** PAY-29. */
export function checkContract(contract: Case<Contract>, facts: Facts): void {
  const { details, year } = contract;
  requireFarmOnFile(contract, facts.farms);
  if (details.election === 'ACRE' && year < FIRST_ACRE_YEAR)
    refuse({ field: ['election'], message: `ACRE began in ${FIRST_ACRE_YEAR}.` });
  for (const list of ['crops', 'plantings'] as const) atField([list], () => checkCropShares(details[list]));
  const signers = participantsOf(details);
  for (const choice of ['advanceIds', 'partialIds', 'refusingIds'] as const)
    if (details[choice].some((id) => !signers.includes(id)))
      refuse({ field: [choice], message: NOT_ON_CONTRACT });
}

export function contractWarnings(contract: Case<Contract>, facts: Facts): Refusal[] {
  const { details } = contract;
  const warnings = croplandWarnings(contract, facts.farms);
  if (details.election === 'ACRE' && details.plantings.length === 0)
    warnings.push({ message: 'No ACRE payment is figured until the planted crops are recorded.' });
  if (details.findings.standing !== 'in force')
    warnings.push({ message: `This contract is ${details.findings.standing}, and earns nothing.` });
  return warnings;
}
