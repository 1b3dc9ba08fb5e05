fn main() {
    #[derive(Clone, Copy)]
    struct Brand<'id>(std::marker::PhantomData<fn(&'id ()) -> &'id ()>);

    fn get<'id>(_env: Brand<'id>, _index: Brand<'id>) {}

    fn look_up<'a, 'b: 'a>(env: Brand<'a>, index: Brand<'a>) {
        get(env, index)
    }
}
