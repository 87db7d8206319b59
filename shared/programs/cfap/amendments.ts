import { z } from 'zod';
import { amendApplication, defineAmendment } from '../../applications/amend.ts';
import { applications } from '../../applications/records.ts';
import { sameValue } from '../../kernel/collections.ts';
import { defineCommand } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { decimal } from '../../kernel/money.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { businessDate, quantity, recordId } from '../../kernel/schemas.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { cropsDigestOf } from './acres.ts';
import { type Details, MILK } from './application.ts';
import { loadFacts } from './facts.ts';
import { LIVESTOCK, PRICE_TRIGGER_CROPS } from './parameters.ts';
import { cfap } from './program.ts';
import { isCfap } from './records.ts';

/** The commodities that have a figure the committee may override. Acres have none: the acreage report is corrected. */
export function overridable({ milkPounds, poultry, livestock, sales, crops = [] }: Details): string[] {
  return [
    ...(milkPounds === null ? [] : [MILK]),
    ...[...poultry, ...livestock, ...sales].map(({ commodity }) => commodity),
    ...crops.map(({ crop }) => crop).filter((crop) => PRICE_TRIGGER_CROPS.has(crop)),
  ];
}

/** The overrides as their form holds them: every place for one, null where it is blank. */
export function overridesAsTyped(details: Details): Record<string, string | null> {
  const { overrides, milkPounds } = details;
  return {
    ...Object.fromEntries(
      overridable(details).map((commodity) => [commodity, overrides?.figures[commodity] ?? null]),
    ),
    ...(milkPounds !== null && { dissolvedOn: overrides?.dissolvedOn ?? null }),
  };
}

function withOverrides(
  details: Details,
  before: Record<string, unknown>,
  after: Record<string, string | null | undefined>,
): Details {
  const current = overridesAsTyped(details);
  for (const [name, value] of Object.entries(after)) {
    if (!value) continue;
    if (!(name in current))
      refuse({ field: [name], message: `The application has no figure for ${name} to override.` });
    if ((LIVESTOCK.has(name) || name === 'Broilers') && !decimal(value).isInteger())
      refuse({ field: [name], message: 'Use a whole number of head.' });
  }
  const { dissolvedOn = null, ...merged } = mergeEdit(
    current,
    { ...Object.fromEntries(Object.keys(current).map((name) => [name, null])), ...before },
    after,
  );
  if (sameValue({ ...merged, ...('dissolvedOn' in current && { dissolvedOn }) }, current)) return details;
  const figures = Object.fromEntries(
    Object.entries(merged).filter((entry): entry is [string, string] => Boolean(entry[1])),
  );
  return { ...details, overrides: { figures, dissolvedOn } };
}

/** 4-CFAP par. 15 to 19. The producer's figures stay as they signed them. */
export const enterOverrides = defineAmendment(cfap, {
  name: 'cfap.override',
  title: "Enter the committee's figures",
  roles: ['clerk', 'director'],
  takesEffect: 'needs approval',
  input: {
    before: z.looseObject({}).default({}),
    after: z.object({ dissolvedOn: businessDate.nullish() }).catchall(quantity(2).nullable()),
  },
  change: (details, { before, after }) => atField(['after'], () => withOverrides(details, before, after)),
});

/** 4-CFAP par. 19. Any county of the producer's may do it, as any may key the application. */
export const acceptAcres = defineCommand({
  name: 'cfap.acceptAcres',
  title: 'Accept reported acres for CFAP 2',
  roles: ['clerk'],
  input: z.object({ id: recordId, seen: recordId }),
  async run(work, { id, seen }) {
    const application = await work.get(applications, id);
    if (!isCfap(application) || application.state === 'canceled')
      refuse({ message: 'This application was canceled or is not on file.' });
    const { producerId } = application.details;
    (await loadLinked(work, [producerId]))(producerId, []);
    const crops = (await loadFacts(work, [application])).cropsOf(producerId);
    if (cropsDigestOf(crops) !== seen)
      refuse({
        message: 'The acres or yields changed after they were shown to you.',
        cure: 'Look at them again.',
        link: { to: 'application', id },
      });
    await amendApplication(work, cfap, application, {
      what: application.details.crops ? 'Acres refreshed' : 'Acres accepted',
      takesEffect: 'needs approval',
      change: (details) => ({ ...details, crops }),
    });
  },
});
