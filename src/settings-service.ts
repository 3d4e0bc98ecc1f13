export * from '@keelson/settings-service';
