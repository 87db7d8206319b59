import type { ApplicationProgram } from '../../../applications/program.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { loadLossFacts } from '../loss/application.ts';
import { NAP20, NAP20_ID } from '../terms.ts';
import { producerSection, worksheetSectionsOf } from '../views/worksheets.ts';
import { groupKeyOf, type Nap20Worksheet, WORKSHEET_FIELDS, worksheetSchema } from './application.ts';
import { calculateWorksheet, checkWorksheet, linesWorksheetOf, type Nap20Facts } from './calculate.ts';
import { keyedOverpayments } from './records.ts';

export const nap20: ApplicationProgram<Nap20Worksheet, Nap20Facts> = {
  id: NAP20_ID,
  name: 'NAP20',
  noun: 'worksheet',
  formNumber: '',
  summary: "1999 losses on uninsured crops, in areas that missed NAP's trigger",
  programCodes: [NAP20],
  fields: WORKSHEET_FIELDS,
  keyFields: 4,
  details: worksheetSchema,
  referenceOf: ({ unitNumber, summaryCrop, summaryType }) =>
    `Unit ${unitNumber}, ${summaryCrop}/${summaryType}`,
  keyOf: (details) => keyOf(details.producerId, groupKeyOf(details)),
  participantsOf: ({ producerId }) => [producerId],
  farmKeysOf: () => [],
  load: async (view, sheets) => ({
    ...(await loadLossFacts(view, sheets)),
    keyed: await view.find(
      keyedOverpayments,
      'producer',
      sheets.map(({ details }) => details.producerId),
    ),
  }),
  check: checkWorksheet,
  calculate: calculateWorksheet,
  printouts: [
    {
      id: 'loss-worksheets',
      title: 'Loss worksheets (CCC-576A, B, C)',
      isOffered: ({ details }) => details.gross === null,
      async sections(view, sheet) {
        const facts = await loadLossFacts(view, [sheet]);
        return [
          await producerSection(view, sheet.details.producerId),
          ...worksheetSectionsOf(() => linesWorksheetOf(sheet, facts)),
        ];
      },
    },
  ],
};

export const saveWorksheets = defineSaveCommand(nap20);
