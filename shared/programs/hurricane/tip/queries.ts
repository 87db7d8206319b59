import { applications } from '../../../applications/records.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import { damageSchema, type TipDetails, tipSchema } from './application.ts';
import { payStand } from './calculate.ts';
import { needsCommittee } from './check.ts';
import { standsInFull } from './printouts.ts';
import { tiersAllowed } from './tiers.ts';

export const tipFile = defineQuery('tip.file', async (view, { id }: { id: string }) => {
  const details = (await view.get(applications, id))?.details as TipDetails | undefined;
  const parameters = await loadParameters(view);
  return details
    ? { stands: standsInFull(details, parameters), needsCommittee: needsCommittee(details, parameters) }
    : null;
});

const claimSchema = tipSchema.shape.stands.element.pick({
  number: true,
  acres: true,
  share: true,
  tier: true,
});

/** For each stand on a half-filled form, the tiers it may claim and what its claim would pay. */
export const tipPreview = defineQuery('tip.preview', async (view, input: { stands: unknown }) => {
  const parameters = await loadParameters(view);
  return (Array.isArray(input.stands) ? input.stands : []).flatMap((typed, position) => {
    const [damage, claim] = [damageSchema.safeParse(typed).data, claimSchema.safeParse(typed).data];
    if (!damage) return [];
    const amount = claim ? payStand(claim, parameters).amount : null;
    return [{ position, number: String(typed.number), amount, ...tiersAllowed(damage, parameters) }];
  });
});
