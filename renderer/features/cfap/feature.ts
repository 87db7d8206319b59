import { cfap } from '#shared/programs/cfap/program';
import { countyYields, insuranceYields } from '#shared/programs/cfap/tables';
import { YEAR } from '#shared/programs/cfap/terms';
import type { Feature, ProgramScreens } from '../../ui/feature.ts';
import { startAction } from '../applications/forms.ts';
import { tableScreen } from '../applications/table-screen.tsx';
import { CfapActions, CfapDetails } from './CfapApplication.tsx';
import {
  applicationForm,
  cancellationForm,
  determinationForm,
  overrideForm,
  removalForm,
  signatureForm,
} from './forms.ts';
import { StatusList } from './StatusList.tsx';

const screens: ProgramScreens = {
  program: cfap,
  form: applicationForm,
  Details: CfapDetails,
  Actions: CfapActions,
  replaces: ['sign', 'approve', 'disapprove', 'cancel', 'reinstate'],
  tabs: {
    Determinations: { to: 'cfap-status' },
    'Insurance yields': { to: 'cfap-yields', id: insuranceYields.id },
    'County yields': { to: 'cfap-yields', id: countyYields.id },
  },
};

export const cfapFeature: Feature = {
  screens: {
    'cfap-status': StatusList,
    'cfap-yields': tableScreen(cfap.id, [insuranceYields, countyYields]),
  },
  forms: [applicationForm, signatureForm, determinationForm, removalForm, cancellationForm, overrideForm],
  programs: [screens],
  actions: [startAction(screens, YEAR)],
};
