if is_own_native_build
  foreach name : ['encoder', 'linux_beacon', 'smallest']
    executable(name, name + '.c', dependencies: aissart_dep)
  endforeach
endif
