window_tests += {
  'capture-view': files('capture/test_capture_view.py'),
  'collection-window': files('collection/test_collection_window.py'),
  'commands-page': files('commands/test_commands_page.py'),
  'datasheet-pane': files('datasheet/test_datasheet_pane.py'),
  'export-dialog': files('export/test_export_dialog.py'),
  'import-review': files('import/test_board_review.py'),
  'datasheet-review': files('import/test_datasheet_review.py'),
  'rails-window': files('panel/test_rails_window.py'),
  'device-window': files('program/test_program_page.py'),
  'sequence-drawing': files('sequence/test_drawing.py'),
  'sequence-page': files('sequence/test_sequence_page.py'),
}
window_tests += {'window': files('test_window.py'), 'many-files': files('test_many_files.py')}
window_tests += {'manual-window': files('test_manual.py')}
subdir('edid')
window_tests += {'program-outdated': files('program/test_outdated.py')}
# The state needs no window, so it is built into its test.
unit_tests += {'capture-state': files('../../src/app/capture/ps-capture-state.c', 'capture/test-capture-state.c')}
