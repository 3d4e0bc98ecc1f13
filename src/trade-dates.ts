export * from '@keelson/trade-dates';
