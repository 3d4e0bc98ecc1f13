export * from '@keelson/services/config';
