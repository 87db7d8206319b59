import { priceTable } from '#shared/programs/dairy/tables';
import { CONTRACT_ID, HISTORY_ID, REPAYMENT_ID } from '#shared/programs/dairy/terms';
import type { Feature } from '../../ui/feature.ts';
import { tableScreen } from '../applications/table-screen.tsx';
import { ContractActions, ContractDetails, OpenDairy, Workings } from './DairyApplication.tsx';
import { APPLICATIONS, deleteForm, keyForm, operationForm, startOperation, waiverForm } from './forms.ts';
import { Margins } from './Margins.tsx';
import { OperationPage, Operations } from './Operations.tsx';
import { Payments } from './Payments.tsx';

const { contract, history, repayment } = APPLICATIONS;

export const dairyFeature: Feature = {
  screens: {
    'dairy-operations': Operations,
    'dairy-operation': OperationPage,
    'dairy-margins': Margins,
    'dairy-prices': tableScreen(CONTRACT_ID, [priceTable]),
    'dairy-payments': Payments,
  },
  forms: [contract.form, history.form, repayment.form, operationForm, waiverForm, keyForm, deleteForm],
  programs: [
    {
      ...contract,
      Details: ContractDetails,
      Actions: ContractActions,
      tabs: {
        Dairies: { to: 'dairy-operations' },
        Histories: { to: 'applications', id: HISTORY_ID },
        Repayments: { to: 'applications', id: REPAYMENT_ID },
        Margins: { to: 'dairy-margins' },
        Prices: { to: 'dairy-prices' },
        'Gross payments': { to: 'dairy-payments' },
      },
    },
    { ...history, Details: Workings, Actions: OpenDairy },
    { ...repayment, Details: Workings, Actions: OpenDairy },
  ],
  actions: [{ label: 'Register a dairy', command: operationForm.command, start: () => startOperation() }],
};
