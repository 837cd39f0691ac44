if is_own_native_build
  foreach name : ['smallest']
    executable(name, name + '.c', dependencies: aissart_dep)
  endforeach
endif
