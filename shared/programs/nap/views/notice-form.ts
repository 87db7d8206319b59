import { TO_BE_SIGNED } from '../../../applications/printouts.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import { formatDate } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import { officeHeading } from '../../../office/offices.ts';
import type { Printout } from '../../../reports/grid.ts';
import { loadCountyCrops } from '../crops.ts';
import { DECISIONS, LOSS_KINDS, noticeContents, timelinessOf } from '../notices/records.ts';
import { noticeList } from './land.ts';

/** Whether a notice that is being typed is on time. Null until it is whole. */
export const noticePreview = defineQuery(
  'nap.noticePreview',
  async (view, { year, contents }: { year: number; contents: unknown }) => {
    const parsed = noticeContents.safeParse(contents);
    return parsed.success
      ? timelinessOf(parsed.data, await loadCountyCrops(view, year), await loadParameters(view))
      : null;
  },
);

export const noticeForm = defineQuery(
  'nap.noticeForm',
  async (view, { year, id }: { year: number; id: string }): Promise<Printout> => {
    const found = (await noticeList.run(view, { year })).find((one) => one.id === id);
    const { contents, names, label, causes, warnings, decision } = present(found, 'the notice');
    const facts = [
      ['Producers', names],
      ['Crop', label],
      ['Loss', LOSS_KINDS[contents.lossKind]],
      ['Causes', causes],
      ['Disaster', formatDate(contents.disasterOn)],
      ['Loss apparent', formatDate(contents.apparentOn ?? contents.disasterOn)],
      ['Filed', [formatDate(contents.filedOn), ...warnings].join('. ')],
    ] as const;
    const decided =
      decision && `${DECISIONS[decision.outcome]} ${formatDate(decision.on)}, recorded by ${decision.by}`;
    return {
      title: 'Notice of loss (CCC-576)',
      office: await officeHeading(view),
      subtitle: `Crop year ${year} · Unit ${contents.unitNumber}`,
      date: view.today,
      sections: [
        { facts },
        {
          title: 'Signatures',
          facts: [
            ['Producer', TO_BE_SIGNED],
            ['For the county committee', decided ?? TO_BE_SIGNED],
          ],
        },
      ],
    };
  },
);
