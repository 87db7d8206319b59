import { IconCalculator } from '@tabler/icons-react';
import { openBatch } from '#shared/accounting/batches/header';
import { payVouchers } from '#shared/accounting/paying/run';
import { saveVendor } from '#shared/accounting/vendors/commands';
import type { Feature } from '../../ui/feature.ts';
import { goTo } from '../../ui/links.tsx';
import { BatchLog } from './batches/BatchLog.tsx';
import { BatchPage } from './batches/BatchPage.tsx';
import { BATCH_FORMS, startBatch } from './batches/forms.ts';
import { BalancePage, Balances } from './books/Balances.tsx';
import { CLOSING_FORMS, Closing } from './books/Closing.tsx';
import { ErrorCodes } from './books/ErrorCodes.tsx';
import { OfficeReports } from './books/Reports.tsx';
import { startVendor, VENDOR_FORMS } from './vendors/forms.ts';
import { VendorPage, Vendors } from './vendors/Vendors.tsx';
import { VOUCHER_FORMS } from './vouchers/forms.ts';
import { AllVouchers, CheckCases, UnpaidVouchers } from './vouchers/Lists.tsx';
import { ToPay } from './vouchers/ToPay.tsx';
import { VoucherPage } from './vouchers/VoucherPage.tsx';

const screens = {
  batches: BatchLog,
  batch: BatchPage,
  'to-pay': ToPay,
  unpaid: UnpaidVouchers,
  vouchers: AllVouchers,
  voucher: VoucherPage,
  'check-cases': CheckCases,
  vendors: Vendors,
  vendor: VendorPage,
  balances: Balances,
  balance: BalancePage,
  'office-reports': OfficeReports,
  closing: Closing,
  edits: ErrorCodes,
};

export const accountingFeature: Feature = {
  screens,
  menu: [
    {
      group: 'Books',
      label: 'Office accounts',
      icon: IconCalculator,
      link: { to: 'batches' },
      also: Object.keys(screens),
      tasks: ['batches-submitted', 'batches-suspended', 'vendors-due', 'vouchers-changed', 'stops'],
    },
  ],
  forms: [...BATCH_FORMS, ...VENDOR_FORMS, ...VOUCHER_FORMS, ...CLOSING_FORMS],
  actions: [
    { label: openBatch.title, command: openBatch, start: startBatch },
    { label: 'Add a vendor', command: saveVendor, start: () => void startVendor() },
    { label: payVouchers.title, command: payVouchers, start: () => goTo({ to: 'to-pay' }) },
  ],
};
