import { hurricaneDates } from '#shared/applications/hurricanes/dates';
import { HURRICANE_YEAR, hurricaneCounties } from '#shared/applications/hurricanes/declarations';
import { tap } from '#shared/programs/tap/program';
import { mortalityRates, practiceRates } from '#shared/programs/tap/tables';
import type { Feature, ProgramScreens } from '../../ui/feature.ts';
import { startAction } from '../applications/forms.ts';
import { tableScreen } from '../applications/table-screen.tsx';
import {
  checklistForm,
  completionApprovalForm,
  completionForm,
  findingsForm,
  requestForm,
  returnForm,
  spotCheckForm,
  takenCompletionForm,
  takenRequestForm,
} from './forms.tsx';
import { OtherCounties } from './OtherCounties.tsx';
import { Progress } from './Progress.tsx';
import { SpotChecks } from './SpotChecks.tsx';
import { TapActions, TapDetails } from './TapApplication.tsx';

const screens: ProgramScreens = {
  program: tap,
  form: requestForm,
  Details: TapDetails,
  Actions: TapActions,
  tabs: {
    Progress: { to: 'tap-progress' },
    'Other counties': { to: 'tap-other-counties' },
    'Spot checks': { to: 'tap-spot-checks' },
    Rates: { to: 'tap-table', id: practiceRates.id },
    Mortality: { to: 'tap-table', id: mortalityRates.id },
    'Eligible counties': { to: 'tap-table', id: hurricaneCounties.id },
    Dates: { to: 'tap-table', id: hurricaneDates.id },
  },
};

export const tapFeature: Feature = {
  screens: {
    'tap-progress': Progress,
    'tap-other-counties': OtherCounties,
    'tap-spot-checks': SpotChecks,
    'tap-table': tableScreen(
      tap.id,
      [practiceRates, mortalityRates, hurricaneCounties, hurricaneDates],
      HURRICANE_YEAR,
    ),
  },
  forms: [
    requestForm,
    findingsForm,
    completionForm,
    completionApprovalForm,
    checklistForm,
    takenRequestForm,
    takenCompletionForm,
    returnForm,
    spotCheckForm,
  ],
  programs: [screens],
  actions: [startAction(screens, HURRICANE_YEAR)],
};
