import { TO_BE_SIGNED } from '../../../applications/printouts.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { formatPercent } from '../../../kernel/format.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import { present } from '../../../kernel/invariant.ts';
import { decimal } from '../../../kernel/money.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import { attempt, refusalText } from '../../../kernel/refusal.ts';
import { officeHeading } from '../../../office/offices.ts';
import { loadNames } from '../../../producers/names.ts';
import { stepsGrid } from '../../../reports/describe.ts';
import type { Printout } from '../../../reports/grid.ts';
import { loadCountyCrops } from '../crops.ts';
import { CAUSES, notices, timelinessOf, versionOfNotice } from '../notices/records.ts';
import { FIGURES } from '../parameters.ts';
import { units } from '../units.ts';
import { approvedYieldOf, yieldHistories, yieldKeyOf } from '../yields/approved-yield.ts';

export const unitList = defineQuery('nap.units', async (view, { year }: { year: number }) => {
  const found = await view.scan(units, { prefix: prefixOf(view.county, year) });
  const nameOf = await loadNames(
    view,
    found.flatMap(({ shares }) => shares.map(({ producerId }) => producerId)),
  );
  return found.map((unit) => ({
    ...unit,
    names: unit.shares.map(({ producerId }) => nameOf(producerId)).join('; '),
    sharers: unit.shares
      .map(({ producerId, share }) => `${nameOf(producerId)} ${formatPercent(share)}`)
      .join('; '),
  }));
});

async function loadUnitNames(view: View, year: number): Promise<(unitNumber: string) => string> {
  const names = new Map((await unitList.run(view, { year })).map((unit) => [unit.unitNumber, unit.names]));
  return (unitNumber) => names.get(unitNumber) ?? '';
}

export const yieldList = defineQuery('nap.yields', async (view, { year }: { year: number }) => {
  const [crops, parameters] = [await loadCountyCrops(view, year), await loadParameters(view)];
  const namesOn = await loadUnitNames(view, year);
  return (await view.scan(yieldHistories, { prefix: prefixOf(view.county, year) })).map((history) => {
    const figured = attempt(() => approvedYieldOf(history, crops, parameters));
    const result = 'result' in figured ? figured.result : null;
    const row = crops.byKey.get(history.crop) ?? null;
    const most = parameters.require(FIGURES.reviewYield, year).value;
    const ceiling = row?.expectedYield ? decimal(row.expectedYield).times(most) : null;
    return {
      ...history,
      id: yieldKeyOf(history),
      names: namesOn(history.unitNumber),
      label: crops.label(history.crop),
      row,
      approved: result?.approved ?? null,
      steps: result?.steps ?? [],
      problem: 'refusal' in figured ? refusalText(figured.refusal) : '',
      // 1-NAP par. 1112.
      needsReview: Boolean(result && ceiling?.lt(result.approved.value)),
    };
  });
});

export const yieldForm = defineQuery(
  'nap.yieldForm',
  async (view, { year, id }: { year: number; id: string }): Promise<Printout> => {
    const found = (await yieldList.run(view, { year })).find((one) => one.id === id);
    const { unitNumber, names, label, row, steps, problem, needsReview } = present(
      found,
      'the yield history',
    );
    const facts = [
      ['Producers', names],
      ['Crop', `${label}${row ? `, planting period ${row.period}` : ''}`],
      ['Measure', row?.measure || 'Not in the crop table'],
      ['Review', needsReview ? 'Required' : 'Not required'],
    ] as const;
    return {
      title: 'Production history and approved yield (CCC-452)',
      office: await officeHeading(view),
      subtitle: `Crop year ${year} · Unit ${unitNumber}`,
      date: view.today,
      sections: [
        { facts },
        problem ? { text: problem } : { grid: stepsGrid(steps) },
        {
          title: 'Signatures',
          facts: [
            ['Producer', TO_BE_SIGNED],
            ['For the county committee', TO_BE_SIGNED],
          ],
        },
      ],
    };
  },
);

export const noticeList = defineQuery('nap.notices', async (view, { year }: { year: number }) => {
  const [crops, parameters] = [await loadCountyCrops(view, year), await loadParameters(view)];
  const namesOn = await loadUnitNames(view, year);
  return (await view.scan(notices, { prefix: prefixOf(view.county, year) })).map((notice) => ({
    ...notice,
    version: versionOfNotice(notice),
    names: namesOn(notice.contents.unitNumber),
    label: crops.label(notice.contents.crop),
    causes: notice.contents.causes.map((cause) => CAUSES[cause]).join('; '),
    ...timelinessOf(notice.contents, crops, parameters),
  }));
});
