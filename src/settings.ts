export * from '@keelson/settings';
