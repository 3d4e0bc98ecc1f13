export * from '@keelson/services/import';
