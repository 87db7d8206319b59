import { z } from 'zod';
import { keysOf } from '../kernel/collections.ts';
import { defineCommand } from '../kernel/commands/definitions.ts';
import { mergeEdit } from '../kernel/commands/edit.ts';
import { atField, refuse } from '../kernel/refusal.ts';
import { oneOf, recordId, year } from '../kernel/schemas.ts';
import {
  CONVERTED_WETLAND_FLAGS,
  type CountyFindings,
  CROP_INSURANCE_FLAGS,
  ERODIBLE_LAND_FLAGS,
  ERODIBLE_LAND_RULINGS,
  NO_FINDINGS,
} from '../producers/findings.ts';
import { type CountyFlags, flagsIn } from '../producers/land-flags.ts';
import { loadLinked } from '../producers/require-linked.ts';
import { loadStanding } from '../producers/standing.ts';
import { requireOpenYear } from '../producers/year-lock.ts';
import { editStandings } from './standings.ts';

/** SUB-04 (2-PL par. 45 D-E). Clearing a ruling is always allowed, and gives the flag back to the farms. */
function checkRuling({ erodibleLand: from }: CountyFlags, { erodibleLandRuling: to }: CountyFindings): void {
  if (to === null || to === from || from === 'A' || (from === 'N' && to === 'T')) return;
  const isRuling = from !== null && from in ERODIBLE_LAND_RULINGS;
  refuse({
    field: ['erodibleLandRuling'],
    message: isRuling
      ? `"${ERODIBLE_LAND_FLAGS[from]}" cannot be changed straight to this.`
      : 'No tract in this county has an erodible-land violation.',
    cure: isRuling
      ? 'Clear it and save, then record the new ruling.'
      : 'Record the determination on the tract first.',
  });
}

/** SUB-V3 (2-PL par. 50 F-G). */
function checkYears(findings: CountyFindings, year: number): void {
  const needs = {
    erodibleLandYear: findings.erodibleLandRuling !== null && findings.erodibleLandRuling !== 'T',
    wetlandYear: !['Y', 'R'].includes(findings.convertedWetland),
  };
  for (const field of keysOf(needs)) {
    if (needs[field] && findings[field] === null)
      refuse({ field: [field], message: 'Give the year of the violation.' });
    if ((findings[field] ?? year) > year) refuse({ field: [field], message: `Use ${year} or earlier.` });
  }
}

export const saveFindings = defineCommand({
  name: 'subsidiary.saveFindings',
  title: "Record this county's land findings",
  roles: ['clerk'],
  input: z.object({
    producerId: recordId,
    year,
    before: z.looseObject({}).optional(),
    after: z.object({
      erodibleLandRuling: oneOf(keysOf(ERODIBLE_LAND_RULINGS)).nullable().default(null),
      erodibleLandYear: year.nullable().default(null),
      convertedWetland: oneOf(keysOf(CONVERTED_WETLAND_FLAGS)).default('Y'),
      wetlandYear: year.nullable().default(null),
      cropInsurance: oneOf(keysOf(CROP_INSURANCE_FLAGS)).nullable().default(null),
    }),
  }),
  async run(work, { producerId, year, before, after }) {
    (await loadLinked(work, [producerId]))(producerId, ['producerId']);
    await requireOpenYear(work, year);
    const { county } = work;
    const standing = await loadStanding(work, producerId, year);
    const current = standing.findings[county] ?? NO_FINDINGS;
    // SUB-V1.
    if (
      !standing.findings[county] &&
      !standing.interests.some((one) => one.kind === 'farm' && one.county === county)
    ) {
      refuse({
        message: `This producer is on no farm in this county in ${year}.`,
        cure: 'Add them to the farm first.',
      });
    }
    const findings = atField(['after'], () => {
      const merged = mergeEdit(current, before ?? { ...current }, after);
      checkRuling(flagsIn(standing, county), merged);
      checkYears(merged, year);
      return merged;
    });
    await editStandings(work, [
      { producerId, year, change: (one) => ({ ...one, findings: { ...one.findings, [county]: findings } }) },
    ]);
  },
});
