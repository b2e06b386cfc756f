function reply = treebo_serve(request)
%TREEBO_SERVE Answer one of TreeBO's requests. Both are flat vectors of doubles.
%   Every MATLAB bridge calls this and nothing else. See docs/workers.md.
  persistent model caller
  request = reshape(request, 1, []);
  ends = 4 + cumsum(request(2:4));
  first = request(5:ends(1));
  try
    switch request(1)
      case 3
        [model, values, problem] = treebo_call(model, first);
        reply = treebo_reply(values, problem);
      case 1
        reply = treebo_reply({treebo_encode(runtime_name()), [], []}, '');
      case 2
        % Locked, the model survives its own "clear all".
        mlock();
        if isempty(caller)
          caller = struct('folder', pwd(), 'path', path());
        end
        options = request(ends(2) + 1:end);
        model = treebo_load(load_request(first, request(ends(1) + 1:ends(2)), options));
        reply = treebo_reply({model.lower, model.upper, treebo_encode(model.remark)}, '');
      otherwise
        % A shared session is handed back as it was found.
        if ~isempty(caller)
          cd(caller.folder);
          path(caller.path);
        end
        model = [];
        caller = [];
        munlock();
        reply = treebo_reply({[], [], []}, '');
    end
  catch problem
    reply = treebo_reply({}, problem);
  end
end

function wanted = load_request(bytes, numbers, options)
  texts = treebo_decode(bytes);
  given = texts(5:end);
  for k = 1:numel(given)
    switch given{k}(1)
      case 'b'
        given{k} = numbers(k) ~= 0;
      case 'n'
        given{k} = numbers(k);
      otherwise
        given{k} = given{k}(2:end);
    end
  end
  wanted = struct('file', texts{1}, 'name', texts{2}, 'shape', texts{3}, 'scratch', texts{4}, ...
                  'factory_args', {given}, 'outputs', options(1), 'is_factory', options(2) ~= 0);
end

function name = runtime_name()
  if exist('OCTAVE_VERSION', 'builtin')
    name = ['GNU Octave ', version()];
  else
    name = ['MATLAB ', version()];
  end
end
