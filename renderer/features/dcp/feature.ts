import { dcp } from '#shared/programs/dcp/program';
import { priceTable, rateTable, stateYieldTable } from '#shared/programs/dcp/tables';
import { FIRST_YEAR } from '#shared/programs/dcp/terms';
import type { Feature, ProgramScreens } from '../../ui/feature.ts';
import { startApplication } from '../applications/forms.ts';
import { tableScreen } from '../applications/table-screen.tsx';
import { ContractActions, ContractDetails } from './DcpApplication.tsx';
import { contractForm, detailsFor, findingsForm, plantingsForm, transitionForm } from './forms.ts';
import { Transition } from './Transition.tsx';

const screens: ProgramScreens = {
  program: dcp,
  form: contractForm,
  Details: ContractDetails,
  Actions: ContractActions,
  detailsFor,
  tabs: {
    Rates: { to: 'dcp-rates', id: rateTable.id },
    Prices: { to: 'dcp-rates', id: priceTable.id },
    'State yields': { to: 'dcp-rates', id: stateYieldTable.id },
    'PFC transition': { to: 'pfc-transition', year: FIRST_YEAR },
  },
};

export const dcpFeature: Feature = {
  screens: {
    'dcp-rates': tableScreen(dcp.id, [rateTable, priceTable, stateYieldTable]),
    'pfc-transition': Transition,
  },
  forms: [contractForm, plantingsForm, findingsForm, transitionForm],
  programs: [screens],
  actions: [
    {
      label: 'Enroll a farm in DCP or ACRE',
      command: contractForm.command,
      start: () => startApplication(screens),
    },
  ],
};
