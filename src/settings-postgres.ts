export * from '@keelson/settings-postgres';
