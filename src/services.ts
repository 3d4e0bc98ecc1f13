export * from '@keelson/services';
