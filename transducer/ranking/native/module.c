/* The Python module transducer.ranking._kernel. */

#include "module.h"

const Arithmetic *arithmetic;

static const Arithmetic *quickest_arithmetic(void) {
#if defined(HAS_AVX512_CODE)
    if (runs_avx512()) return &avx512;
#endif
#if defined(HAS_AVX2_CODE)
    return runs_avx2() ? &avx2 : &portable;
#elif defined(HAS_NEON_CODE)
    return &neon;
#else
    return &portable;
#endif
}

PyMODINIT_FUNC PyInit__kernel(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_kernel", NULL, 0, layer_functions};
    arithmetic = quickest_arithmetic();
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddFunctions(module, table_functions) || PyModule_AddFunctions(module, score_functions) ||
                   PyModule_AddStringConstant(module, "ARITHMETIC", arithmetic->name)))
        Py_CLEAR(module);
    return module;
}
