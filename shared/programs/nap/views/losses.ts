import { type Application, applications } from '../../../applications/records.ts';
import { groupBy } from '../../../kernel/collections.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import { attempt } from '../../../kernel/refusal.ts';
import { coverageAmong, coverages } from '../coverage/records.ts';
import { cropKeyOf, labelOfCrop, loadCountyCrops, payGroupOf } from '../crops.ts';
import { type Loss, loadLossFacts, lossSchema, worksheetOf } from '../loss/application.ts';
import { changesSince } from '../loss/entered-figures.ts';
import { napLoss } from '../loss/program.ts';
import { titleOf } from '../loss/worksheet.ts';
import { notices } from '../notices/records.ts';
import { units } from '../units.ts';
import { yieldHistories } from '../yields/approved-yield.ts';
import { worksheetSectionsOf } from './worksheets.ts';

/** What NAP's forms offer to choose from. With a producer, only their units, and the groups they have covered. */
export const napChoices = defineQuery(
  'nap.choices',
  async (view, { year, producerId }: { year: number; producerId?: string }) => {
    const crops = await loadCountyCrops(view, year);
    const place = { county: view.county, year };
    const own = await view.find(coverages, 'producer', producerId ? [producerId] : []);
    const covered = coverageAmong(own, place, producerId ?? '')?.covered ?? [];
    const prefix = prefixOf(view.county, year);
    const noticed = (await view.scan(notices, { prefix })).map(({ contents }) => contents);
    const grown = groupBy(
      [...(await view.scan(yieldHistories, { prefix })), ...noticed],
      (one) => one.unitNumber,
    );
    return {
      crops: [...crops.byKey.values()].map((crop) => ({
        key: cropKeyOf(crop),
        label: `${labelOfCrop(crop)}${crop.period === '01' ? '' : `, period ${crop.period}`}`,
        kind: crop.kind,
        payGroup: payGroupOf(crop),
      })),
      groups: [...crops.byGroup.keys()].map((key) => ({
        key,
        name: crops.groupName(key),
        label: crops.groupLabel(key),
        isCovered: covered.some(({ payGroup }) => payGroup === key),
      })),
      units: (await view.scan(units, { prefix })).flatMap((unit) => {
        const share = unit.shares.find((one) => one.producerId === producerId)?.share;
        const label = `Unit ${unit.unitNumber}, farm ${unit.farmNumbers.join(', ')}`;
        const cropKeys = (grown.get(unit.unitNumber) ?? []).map(({ crop }) => crop);
        return share || !producerId ? [{ key: unit.unitNumber, label, share: share ?? '1', cropKeys }] : [];
      }),
    };
  },
);

/** The amounts of a form that is being filled in. Null until its lines are whole. */
export const lossPreview = defineQuery(
  'nap.lossPreview',
  async (view, { year, details }: { year: number; details: unknown }) => {
    const parsed = lossSchema.safeParse(details);
    if (!parsed.success) return null;
    const loss = { county: view.county, year, details: parsed.data };
    const facts = await loadLossFacts(view, [loss]);
    const sheet = attempt(() => worksheetOf(loss, facts));
    if ('refusal' in sheet) return sheet;
    const { levels, lines, totals, total } = sheet.result;
    const amounts = lines.map((line) => ({
      title: titleOf(line),
      isNoticeApproved: line.isNoticeApproved,
      steps: [line.items.yield, line.items.amount ?? line.items.net].filter((item) => item !== undefined),
    }));
    return { levels, amounts, totals: [...totals, total] };
  },
);

export const lossFile = defineQuery('nap.lossFile', async (view, { id }: { id: string }) => {
  const loss = (await view.get(applications, id)) as Application<Loss> | undefined;
  if (!loss) return null;
  const facts = await napLoss.load(view, [loss]);
  const sheet = attempt(() => worksheetOf(loss, facts));
  const { producerId } = loss.details;
  return {
    sections: worksheetSectionsOf(() => worksheetOf(loss, facts)),
    total: 'result' in sheet ? sheet.result.total.value : '',
    coverageId: coverageAmong(facts.coveragesOf(producerId), loss, producerId)?.id ?? null,
    hasChanges: changesSince(facts.enteredWith(id), loss, facts).length > 0,
  };
});
