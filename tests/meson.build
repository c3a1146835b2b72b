# Each folder adds to these tables; paths are relative to the folder, through files().
unit_tests = {}  # name: C sources of a GTest program
script_tests = {}  # name: a Python unittest file
window_tests = {}  # name: a Python unittest file that drives the window
fuzzers = {}  # name: C sources with LLVMFuzzerTestOneInput
benchmark_tools = {}  # name: C sources of a program that a script in benchmarks/ runs

test_includes = include_directories('.')
test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-criticals',
  'G_SLICE': 'always-malloc',
  'GIO_USE_VFS': 'local',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'PS_BUILD_DIR': meson.project_build_root(),
  'PS_CLI': meson.project_build_root() / 'src/cli/panelsmith-cli',
  'PS_APP': meson.project_build_root() / 'src/app/panelsmith',
  'PANELSMITH_LOCALEDIR': meson.project_build_root() / 'po',
  'PYTHONPATH': meson.current_source_dir(),
  'PYTHONDONTWRITEBYTECODE': '1',
  # umockdev preloads its own library ahead of the sanitizer's.
  'ASAN_OPTIONS': 'verify_asan_link_order=0:exitcode=99',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
})

# The distribution's interpreter is the one that sees its packaged modules.
python = find_program('/usr/bin/python3', 'python3')

subdir('support/probe')
foreach folder : [
  'core',
  'timing',
  'edid',
  'dump',
  'sequence',
  'capture',
  'panel',
  'datasheet',
  'board',
  'document',
  'draw',
  'device',
  'app',
  'project',
]
  subdir(folder)
endforeach

# These take longest, and start first so that no core is idle at the end. The window's come next.
long_tests = ['many-files', 'usb-programming', 'device-window', 'window', 'device', 'usb-drivers']

foreach name, sources : unit_tests
  test(
    name,
    executable('test-' + name, sources, include_directories: test_includes, dependencies: panelsmith_dep),
    env: test_env,
    protocol: 'tap',
    timeout: 900,
    priority: name in long_tests ? 2 : 0,
  )
endforeach

foreach name, script : script_tests + window_tests
  test(
    name,
    python,
    args: [files('support/tap.py'), script],
    env: test_env,
    protocol: 'tap',
    timeout: 900,
    priority: name in long_tests ? 2 : (name in window_tests).to_int(),
    suite: name in window_tests ? 'window' : [],
  )
endforeach

foreach name, sources : benchmark_tools
  executable('bench-' + name, sources, include_directories: test_includes, dependencies: panelsmith_dep)
endforeach

# Without libFuzzer the targets are still compiled, so that they cannot rot.
foreach name, sources : fuzzers
  if get_option('fuzz')
    executable(
      'fuzz-' + name,
      sources,
      include_directories: test_includes,
      dependencies: panelsmith_dep,
      link_args: '-fsanitize=fuzzer',
    )
  else
    static_library('fuzz-' + name, sources, include_directories: test_includes, dependencies: panelsmith_dep)
  endif
endforeach
