export * from '@keelson/services/rest';
